package muffin.tests.binding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.AccessFlag;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Rules for the jars of all five library modules. */
@Tag("host")
class ModuleRulesTest {
  private static final Pattern EDGE = Pattern.compile("\\s+(muffin\\S+)\\s+-> (muffin\\S+)\\s.*");

  /** A property that names the system, a constant of Platform, or a class in a system's folder. */
  private static final Pattern A_SYSTEM =
      Pattern.compile(
          "^os[.](name|arch)$|^(LINUX|MACOS|WINDOWS)_(X86_64|X64|AARCH64)$"
              + "|muffin/core/host/(?!current/)\\w+/");

  private static String path;
  private static List<ModuleReference> modules;

  @BeforeAll
  static void findModules() {
    path = Launcher.run("path").assertSuccess().stdout().strip();
    modules =
        ModuleFinder.of(
                Stream.of(path.split(File.pathSeparator)).map(Path::of).toArray(Path[]::new))
            .findAll()
            .stream()
            .filter(module -> module.descriptor().name().startsWith("muffin."))
            .toList();
    assertThat(modules).hasSize(5);
  }

  @Test
  void importModuleMakesNoNameAmbiguous() throws IOException {
    Set<String> taken =
        new HashSet<>(exportedNames(ModuleFinder.ofSystem().find("java.base").orElseThrow()));
    assertThat(taken).contains("Type", "Callback");
    List<String> ours = new ArrayList<>();
    for (ModuleReference module : modules) {
      ours.addAll(exportedNames(module));
    }
    assertThat(ours)
        .contains("Library", "Ptr", "Flags")
        .doesNotHaveDuplicates()
        .filteredOn(taken::contains)
        .isEmpty();
  }

  @Test
  void onlyCoreMakesRestrictedCalls() throws Exception {
    Map<String, String> callers = new TreeMap<>();
    for (ModuleReference module : modules) {
      for (ClassModel type : classes(module, _ -> true)) {
        for (PoolEntry entry : type.constantPool()) {
          if (entry instanceof MemberRefEntry member && isRestricted(member)) {
            callers.put(module.descriptor().name(), type.thisClass().asInternalName());
          }
        }
      }
    }
    assertThat(callers).containsOnlyKeys("muffin.core");
  }

  @Test
  void theStandardTypesHaveNoPrivileges() {
    for (ModuleReference module : modules) {
      assertThat(module.descriptor().exports()).noneMatch(ModuleDescriptor.Exports::isQualified);
      if (module.descriptor().name().equals("muffin.types.std")) {
        assertThat(module.descriptor().requires())
            .extracting(ModuleDescriptor.Requires::name)
            .containsOnly("java.base", "muffin.api", "org.jspecify");
      }
    }
  }

  @Test
  void theClassPathGetsTheSameServicesAsTheModulePath() throws IOException {
    for (ModuleReference module : modules) {
      try (ModuleReader reader = module.open()) {
        for (ModuleDescriptor.Provides service : module.descriptor().provides()) {
          String list = new String(read(reader, "META-INF/services/" + service.service()), UTF_8);
          assertThat(list.lines()).containsExactlyElementsOf(service.providers());
        }
      }
    }
  }

  @Test
  void noPackageDependsOnItself() {
    Map<String, Set<String>> uses = packageGraph();
    assertThat(uses.get("muffin.core")).contains("muffin.api", "muffin.core.binding");
    assertThat(uses.keySet().stream().flatMap(start -> cycle(uses, start).stream())).isEmpty();
  }

  @Test
  void inCoreOnlyTheHostAndTheChoiceOfAnAbiKnowTheSystem() throws IOException {
    Set<String> knowing = new TreeSet<>();
    for (ModuleReference module : modules) {
      for (ClassModel type : classes(module, name -> name.startsWith("muffin/core/"))) {
        for (PoolEntry entry : type.constantPool()) {
          if (entry instanceof Utf8Entry text && A_SYSTEM.matcher(text).find()) {
            knowing.add(type.thisClass().asInternalName());
          }
        }
      }
    }
    assertThat(knowing)
        .contains("muffin/core/host/current/Current")
        .filteredOn(name -> !name.startsWith("muffin/core/host/"))
        .containsExactly("muffin/core/abi/Abis");
  }

  @Test
  void theCompilerKnowsNoTypeAndTheRunTimeNoPlan() {
    Map<String, Set<String>> uses = packageGraph();

    assertThat(uses.get("muffin.core.planner")).contains("muffin.api");
    assertThat(uses.get("muffin.core.compiler"))
        .containsOnly("muffin.core.plan", "muffin.core.bytecode");
    assertThat(uses.get("muffin.core.runtime"))
        .doesNotContain("muffin.core.plan", "muffin.core.planner", "muffin.core.compiler");
    assertThat(uses.get("muffin.core.registry"))
        .doesNotContain("muffin.core.compiler", "muffin.core.link", "muffin.core.runtime");
  }

  @Test
  void aCycleWouldBeFound() {
    assertThat(cycle(Map.of("a", Set.of("b"), "b", Set.of("c"), "c", Set.of("a")), "a"))
        .hasValue(List.of("a", "b", "c"));
  }

  private static Map<String, Set<String>> packageGraph() {
    List<String> arguments =
        new ArrayList<>(
            List.of("-verbose:package", "--multi-release", "25", "--module-path", path));
    modules.forEach(module -> arguments.add(Path.of(module.location().orElseThrow()).toString()));
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(writer, writer, arguments.toArray(String[]::new));
    assertThat(status).as(output.toString()).isZero();
    Map<String, Set<String>> uses = new TreeMap<>();
    output
        .toString()
        .lines()
        .map(EDGE::matcher)
        .filter(Matcher::matches)
        .forEach(
            edge -> uses.computeIfAbsent(edge.group(1), _ -> new TreeSet<>()).add(edge.group(2)));
    return uses;
  }

  /** The shortest way from a package back to itself. */
  private static Optional<List<String>> cycle(Map<String, Set<String>> uses, String start) {
    Deque<List<String>> ways = new ArrayDeque<>(List.of(List.of(start)));
    Set<String> seen = new HashSet<>();
    while (!ways.isEmpty()) {
      List<String> way = ways.remove();
      for (String next : uses.getOrDefault(way.getLast(), Set.of())) {
        if (next.equals(start)) {
          return Optional.of(way);
        }
        if (seen.add(next)) {
          ways.add(Stream.concat(way.stream(), Stream.of(next)).toList());
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isRestricted(MemberRefEntry member) throws ClassNotFoundException {
    String owner = member.owner().asInternalName();
    return owner.startsWith("java/lang/")
        && Stream.of(Class.forName(owner.replace('/', '.')).getMethods())
            .filter(method -> member.name().equalsString(method.getName()))
            .flatMap(method -> Stream.of(method.getAnnotations()))
            .anyMatch(annotation ->
                annotation.annotationType().getName().equals("jdk.internal.javac.Restricted"));
  }

  private static List<String> exportedNames(ModuleReference module) throws IOException {
    Set<String> folders =
        module.descriptor().exports().stream()
            .filter(export -> !export.isQualified())
            .map(export -> export.source().replace('.', '/') + "/")
            .collect(Collectors.toSet());
    return classes(
            module,
            name -> !name.contains("$") && folders.contains(name.replaceFirst("[^/]*$", "")))
        .stream()
        .filter(type -> type.flags().has(AccessFlag.PUBLIC))
        .map(type -> type.thisClass().asSymbol().displayName())
        .toList();
  }

  private static List<ClassModel> classes(ModuleReference module, Predicate<String> wanted)
      throws IOException {
    List<ClassModel> classes = new ArrayList<>();
    try (ModuleReader reader = module.open();
        Stream<String> names = reader.list()) {
      for (String name : names.filter(name -> name.endsWith(".class")).filter(wanted).toList()) {
        classes.add(ClassFile.of().parse(read(reader, name)));
      }
    }
    return classes;
  }

  private static byte[] read(ModuleReader reader, String name) throws IOException {
    try (InputStream bytes =
        reader.open(name).orElseThrow(() -> new AssertionError("There is no " + name))) {
      return bytes.readAllBytes();
    }
  }
}
