package muffin.tests.support;

import java.io.File;
import java.lang.module.ResolvedModule;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Runs a program in a JVM of its own, with the modules of this one. Native access is enabled as a
 * user would enable it and otherwise denied, and there is no slf4j provider unless one is asked
 * for.
 *
 * <p>A test that uses it is tagged {@code host}: an emulated JVM cannot start another. The scripts
 * for other platforms say how to start one, in {@code muffin.child.java} and {@code
 * muffin.child.options}.
 */
public final class ChildJvm {
  static final String IS_CHILD = "muffin.child";

  private final boolean onModulePath;
  private final Map<String, Path> modules = modulesOfThisJvm();
  private final List<Path> extraPath = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private boolean nativeAccess = true;
  private File directory;
  private String stdin = "";
  private Duration timeout = Duration.ofMinutes(2);

  private ChildJvm(boolean onModulePath) {
    this.onModulePath = onModulePath;
  }

  /** A JVM with Muffin on its module path. */
  public static ChildJvm onModulePath() {
    return new ChildJvm(true);
  }

  /** A JVM with Muffin on its class path. */
  public static ChildJvm onClassPath() {
    return new ChildJvm(false);
  }

  /** Adds JVM options, which override the usual ones. */
  public ChildJvm options(String... jvmOptions) {
    options.addAll(List.of(jvmOptions));
    return this;
  }

  /** Sets an environment variable. */
  public ChildJvm environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Sets the current folder. */
  public ChildJvm directory(Path folder) {
    directory = folder.toFile();
    return this;
  }

  /** Sets the text on standard input, which is otherwise empty. */
  public ChildJvm stdin(String text) {
    stdin = text;
    return this;
  }

  /** Sets the time after which the JVM is killed and the test fails; two minutes otherwise. */
  public ChildJvm timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  /** Adds a jar or a folder of classes to the path. */
  public ChildJvm with(Path jarOrFolder) {
    extraPath.add(jarOrFolder);
    return this;
  }

  /** Takes a module, such as {@code muffin.types.std}, off the path. */
  public ChildJvm without(String module) {
    if (modules.remove(module) == null) {
      throw new AssertionError("There is no module " + module + " among " + modules.keySet());
    }
    return this;
  }

  /** Leaves out {@code --enable-native-access}. */
  public ChildJvm withoutNativeAccess() {
    nativeAccess = false;
    return this;
  }

  /**
   * Adds an slf4j provider that prints all from the debug level up on standard error. It binds at
   * run time, since the build logs for a prepared binding.
   */
  public ChildJvm withLog() {
    Path provider = TestFiles.BUILD_DIRECTORY.resolve("slf4j-simple.jar");
    if (!Files.exists(provider)) {
      throw new AssertionError(provider + " is missing: run the tests through Maven");
    }
    return with(provider)
        .options("-Dorg.slf4j.simpleLogger.defaultLogLevel=debug", "-Dmuffin.prepared=ignore");
  }

  /** Runs a main class of the test module. */
  public Outcome run(Class<?> main, String... arguments) {
    return onModulePath
        ? runModule(main.getModule().getName() + "/" + main.getName(), arguments)
        : launch(List.of(main.getName()), arguments);
  }

  /** Runs {@code module/class}, whose module is this JVM's or was added by {@link #with}. */
  public Outcome runModule(String moduleAndClass, String... arguments) {
    String own = ChildJvm.class.getModule().getName();
    if (nativeAccess && moduleAndClass.startsWith(own + "/")) {
      return launch(
          List.of("--enable-native-access=" + own, "--module", moduleAndClass), arguments);
    }
    return launch(List.of("--module", moduleAndClass), arguments);
  }

  /** Runs a source file. */
  public Outcome runFile(Path source, String... arguments) {
    String file = source.toAbsolutePath().toString();
    if (!onModulePath) {
      return launch(List.of(file), arguments);
    }
    List<String> roots = new ArrayList<>(List.of("ALL-DEFAULT"));
    for (String module : List.of("api", "core", "types.std", "testkit")) {
      if (modules.containsKey("muffin." + module)) {
        roots.add("muffin." + module);
      }
    }
    return launch(List.of("--add-modules", String.join(",", roots), file), arguments);
  }

  /** Runs Java text as the source file {@code Main.java}. */
  public Outcome runSource(String source, String... arguments) {
    return runFile(
        TestFiles.write(TestFiles.newFolder("source").resolve("Main.java"), source), arguments);
  }

  /** The module path or class path, with which a test can compile a program for this JVM. */
  public String path() {
    List<Path> entries = new ArrayList<>(modules.values());
    entries.addAll(extraPath);
    return String.join(File.pathSeparator, entries.stream().map(Path::toString).toList());
  }

  private Outcome launch(List<String> program, String... arguments) {
    List<String> command = new ArrayList<>();
    String usual = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    command.add(System.getProperty("muffin.child.java", usual));
    String needed = System.getProperty("muffin.child.options", "");
    command.addAll(needed.isEmpty() ? List.of() : List.of(needed.split("\\|", -1)));
    for (String name : List.of("machineCode", "wine", "cc.gcc", "cc.clang")) {
      String value = System.getProperty("muffin." + name);
      command.addAll(value == null ? List.of() : List.of("-Dmuffin." + name + "=" + value));
    }
    command.addAll(List.of(onModulePath ? "--module-path" : "--class-path", path()));
    command.add("--illegal-native-access=deny");
    if (nativeAccess) {
      command.add("--enable-native-access=" + (onModulePath ? "muffin.core" : "ALL-UNNAMED"));
    }
    command.add("-XX:-CreateCoredumpOnCrash");
    command.add("-XX:ErrorFile=" + TestFiles.BUILD_DIRECTORY.resolve("hs_err_pid%p.log"));
    command.addAll(List.of("-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8"));
    command.add("-D" + IS_CHILD + "=true");
    command.add("-Dmuffin.build.directory=" + TestFiles.BUILD_DIRECTORY);
    command.addAll(options);
    command.addAll(program);
    command.addAll(List.of(arguments));

    ProcessBuilder builder = new ProcessBuilder(command).directory(directory);
    // The JVM would announce each of these on standard error.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    builder.environment().putAll(environment);
    return Outcome.of(builder, stdin, timeout);
  }

  private static Map<String, Path> modulesOfThisJvm() {
    Map<String, Path> modules = new TreeMap<>();
    for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
      URI location = module.reference().location().orElseThrow();
      if (location.getScheme().equals("file")) {
        modules.put(module.name(), Path.of(location));
      }
    }
    if (modules.isEmpty()) {
      throw new AssertionError("ChildJvm needs the tests to run on the module path");
    }
    return modules;
  }
}
