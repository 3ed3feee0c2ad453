package muffin.prepare;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.core.abi.LinkerShape;
import muffin.prepare.platform.Needs;
import muffin.types.std.StandardTypes;

/**
 * The program's {@code reachability-metadata.json}, by schema 1.2.0: all that GraalVM cannot see a
 * prepared program, or Muffin, reach.
 */
final class ImageMetadata {
  private static final String SERVICES = "META-INF/services/";

  /** A call, as its owner, name and type, that may reflect on a class that its caller names. */
  private static final Pattern REFLECTION =
      Pattern.compile(
          "java/lang/invoke/MethodHandles(\\.lookup|\\$Lookup\\.).*"
              + "|java/lang/Class\\.get(Declared)?(Method|Field|Constructor).*"
              + "|muffin/.*Ljava/lang/Class;.*\\)Ljava/lang/invoke/MethodHandle;");

  private final Set<String> downcalls = new TreeSet<>(ForeignCalls.OWN_DOWNCALLS);
  private final Set<String> upcalls = new TreeSet<>(ForeignCalls.OWN_UPCALLS);
  private final Set<String> types = new TreeSet<>();
  private final Set<String> members = new TreeSet<>();

  /** The classes that were read, whose files {@code bind} compares. */
  private final Set<String> sources = new TreeSet<>();

  /** Takes one of the {@link Needs}. */
  void add(String kind, String name) {
    switch (kind) {
      case Needs.DOWNCALL -> downcalls.add(name);
      case Needs.UPCALL -> upcalls.add(name);
      case Needs.TYPE -> types.add(name);
      default -> members.add(name);
    }
  }

  /** Takes a class of the program's or a provider's. */
  void addProgram(Class<?> type, byte[] classFile) {
    if (sources.add(type.getName())) {
      members.add(type.getName());
      if (type.isInterface()) {
        Stream.of(type.getInterfaces()).map(Class::getName).forEach(members::add);
      }
      addReflectedBy(classFile);
    }
  }

  /** Adds the file to those that were prepared. Its folder has a name that no other jar's has. */
  void addTo(Map<String, byte[]> files, String name, Options options) throws IOException {
    for (Path own :
        Stream.of(CType.class, LinkerShape.class, StandardTypes.class)
            .map(Loaders::locationOf)
            .toList()) {
      addOwn(own);
    }
    for (String file : files.keySet()) {
      if (file.endsWith(".class")) {
        members.add(file.substring(0, file.length() - ".class".length()).replace('/', '.'));
      }
    }
    types.removeAll(members);
    String all =
        ", \"allDeclaredConstructors\": true, \"allDeclaredMethods\": true, \"allDeclaredFields\": true}";
    // The JDK's own insides would bring much of it into the image.
    String open =
        ", \"allPublicConstructors\": true, \"allPublicMethods\": true, \"allPublicFields\": true}";
    Stream<String> reflection =
        Stream.concat(
            members.stream()
                .map(it -> "{\"type\": " + quote(it) + (it.startsWith("java.") ? open : all)),
            types.stream().map(it -> "{\"type\": " + quote(it) + "}"));
    String json =
        "{\n  \"comment\": \"Written by muffin prepare.\",\n"
            + list("reflection", reflection)
            + ",\n"
            + list("resources", resources(options).stream())
            + ",\n  \"foreign\": {\n"
            + (list("downcalls", downcalls.stream().map(ForeignCalls::entry))
                    + ",\n"
                    + list("upcalls", upcalls.stream().map(ForeignCalls::entry)))
                .indent(2)
            + "  }\n}\n";
    files.put(
        "META-INF/native-image/muffin/"
            + name.replaceAll("[^\\w.]", "_")
            + "/reachability-metadata.json",
        json.getBytes(StandardCharsets.UTF_8));
  }

  /** A resource of a module is listed for it, and for the class path too. */
  private Set<String> resources(Options options) {
    List<String> own = List.of("META-INF/muffin/**", "META-INF/native/**");
    Set<String> entries = new TreeSet<>();
    own.forEach(glob -> entries.add(resource("", glob)));
    entries.add(resource("", SERVICES + "muffin.*"));
    entries.add(resource("", SERVICES + "org.slf4j.*"));
    sources.forEach(source -> entries.add(resource("", fileOf(source))));
    List<Path> path = new ArrayList<>(options.classPath());
    path.add(options.classes());
    for (Path entry : path) {
      for (ModuleReference module : modulesAt(entry)) {
        String key = "\"module\": " + quote(module.descriptor().name()) + ", ";
        if (entry.equals(options.classes())) {
          own.forEach(glob -> entries.add(resource(key, glob)));
        }
        for (String source : sources) {
          String home = source.substring(0, Math.max(0, source.lastIndexOf('.')));
          if (module.descriptor().packages().contains(home)) {
            entries.add(resource(key, fileOf(source)));
          }
        }
      }
    }
    return entries;
  }

  private static Set<ModuleReference> modulesAt(Path entry) {
    try {
      return Files.isDirectory(entry) && !Files.exists(entry.resolve("module-info.class"))
          ? Set.of()
          : ModuleFinder.of(entry).findAll();
    } catch (FindException onlyForTheClassPath) {
      return Set.of();
    }
  }

  /** Muffin's own reflection is read from its classes, so that no list of it can fall behind. */
  private void addOwn(Path entry) throws IOException {
    try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry)) {
      Path root = jar == null ? entry : jar.getPath("/");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          if (file.toString().endsWith(".class")) {
            addReflectedBy(Files.readAllBytes(file));
          } else if (file.startsWith(root.resolve(SERVICES))) {
            Files.readAllLines(file).stream()
                .map(line -> line.replaceAll("#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .forEach(members::add);
          }
        }
      }
    }
  }

  /** A class that reflects is taken to do so on itself and on every class that it names. */
  private void addReflectedBy(byte[] classFile) {
    ClassModel type = ClassFile.of().parse(classFile);
    List<String> named = new ArrayList<>(List.of(nameOf(type.thisClass().asSymbol())));
    boolean reflects = false;
    for (MethodModel method : type.methods()) {
      for (CodeElement element : method.code().map(it -> it.elementList()).orElse(List.of())) {
        if (element instanceof InvokeInstruction call && !reflects) {
          String text = call.owner().asInternalName() + "." + call.name() + call.type();
          reflects = REFLECTION.matcher(text).matches();
        } else if (element instanceof ConstantInstruction constant
            && constant.constantValue() instanceof ClassDesc literal
            && literal.isClassOrInterface()) {
          named.add(nameOf(literal));
        }
      }
    }
    if (reflects) {
      members.addAll(named);
    }
  }

  private static String nameOf(ClassDesc type) {
    String descriptor = type.descriptorString();
    return descriptor.substring(1, descriptor.length() - 1).replace('/', '.');
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static String resource(String module, String glob) {
    return "{" + module + "\"glob\": " + quote(glob) + "}";
  }

  private static String list(String key, Stream<String> entries) {
    return entries.collect(Collectors.joining(",\n    ", "  \"" + key + "\": [\n    ", "\n  ]"));
  }

  private static String quote(String text) {
    StringBuilder json = new StringBuilder("\"");
    text.chars()
        .forEach(next ->
            json.append(
                next < ' ' || next == '"' || next == '\\'
                    ? "\\u%04x".formatted(next)
                    : Character.toString(next)));
    return json.append('"').toString();
  }
}
