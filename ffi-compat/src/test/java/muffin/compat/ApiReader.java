package muffin.compat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the API that Muffin's modules export. */
final class ApiReader {
  private ApiReader() {}

  /** Prints the record. The arguments are a commit, its module path and its checkout. */
  static void main(String[] arguments) throws Exception {
    IO.println("# The API of commit " + arguments[0] + ", as scripts/record-api wrote it.");
    IO.print(read(arguments[1], List.of(Path.of(arguments[2]))));
  }

  /**
   * Reads the modules of a path, which holds what they need too. The sources tell which interfaces
   * only Muffin implements.
   */
  static Api read(String path, List<Path> sources) throws IOException, ClassNotFoundException {
    List<URL> urls = new ArrayList<>();
    List<ModuleReference> modules = new ArrayList<>();
    for (String entry : path.split(File.pathSeparator, -1)) {
      Path place = Path.of(entry);
      urls.add(place.toUri().toURL());
      if (place.getFileName().toString().startsWith("muffin-")
          || Files.exists(place.resolve("module-info.class"))) {
        modules.addAll(ModuleFinder.of(place).findAll());
      }
    }
    SortedMap<String, SortedSet<String>> lines = new TreeMap<>();
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (ModuleReference module : modules) {
        SortedSet<String> promises = promisesOf(module.descriptor());
        lines.put("module " + module.descriptor().name(), promises);
        for (String name : classesIn(module)) {
          if (promises.contains("exports " + name.substring(0, name.lastIndexOf('.')))) {
            Class<?> type = Class.forName(name, false, loader);
            if (isVisible(type)) {
              lines.put("type " + name, new TypeLines(type).all(isMuffinsOwn(type, sources)));
            }
          }
        }
      }
    }
    return new Api(lines);
  }

  private static SortedSet<String> promisesOf(ModuleDescriptor module) {
    SortedSet<String> promises = new TreeSet<>();
    module.exports().stream()
        .filter(exports -> !exports.isQualified())
        .forEach(exports -> promises.add("exports " + exports.source()));
    module.requires().stream()
        .filter(other -> other.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
        .forEach(other -> promises.add("requires transitive " + other.name()));
    module.provides().forEach(provides -> promises.add("provides " + provides.service()));
    return promises;
  }

  private static List<String> classesIn(ModuleReference module) throws IOException {
    try (ModuleReader reader = module.open();
        Stream<String> files = reader.list()) {
      return files
          .filter(file -> file.endsWith(".class") && !file.contains("-"))
          .map(file -> file.replace(".class", "").replace('/', '.'))
          .toList();
    }
  }

  static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isMuffinsOwn(Class<?> type, List<Path> sources) throws IOException {
    String file = type.getNestHost().getName().replace('.', '/') + ".java";
    Pattern documented =
        Pattern.compile(
            "Only[\\s*]+Muffin[\\s*]+implements[\\s*]+it(?:(?!\\*/).)*+\\*/[^{;]*?interface "
                + type.getSimpleName()
                + "\\b",
            Pattern.DOTALL);
    for (Path root : type.isInterface() ? sources : List.<Path>of()) {
      try (Stream<Path> files = Files.walk(root)) {
        for (Path source : files.filter(found -> found.endsWith(file)).toList()) {
          if (documented.matcher(Files.readString(source)).find()) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
