package muffin.tests.support;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Compiles C into a shared library with {@code -O2 -Wall}, once for each source in a run. A missing
 * compiler or a compile error fails the test.
 *
 * <p>The system properties {@code muffin.cc.gcc} and {@code muffin.cc.clang} replace the commands;
 * they are split at spaces.
 */
public enum CCompiler {
  GCC("gcc"),
  CLANG("clang");

  private static final Duration TIMEOUT = Duration.ofMinutes(5);
  private static final Map<Job, Path> LIBRARIES = new ConcurrentHashMap<>();

  /** The source is a file's path, or C text. */
  private record Job(CCompiler compiler, Object source, List<String> flags) {}

  private final String defaultCommand;

  CCompiler(String defaultCommand) {
    this.defaultCommand = defaultCommand;
  }

  /** Compiles the file {@code x.c} that sits beside a test into {@code libx.so}. */
  public Path compile(Class<?> test, String fileName, String... flags) {
    Path source = TestFiles.beside(test, fileName);
    return LIBRARIES.computeIfAbsent(
        new Job(this, source, List.of(flags)),
        job -> build(source, libraryIn(newFolder(), source), job.flags()));
  }

  /** Compiles C text into {@code libfixture.so}. */
  public Path compileSource(String source, String... flags) {
    return LIBRARIES.computeIfAbsent(
        new Job(this, source, List.of(flags)),
        job -> {
          Path folder = newFolder();
          Path file = TestFiles.write(folder.resolve("fixture.c"), source);
          return build(file, libraryIn(folder, file), job.flags());
        });
  }

  /** Compiles C text into a library whose name matters. */
  public void compileTo(Path library, String source, List<String> flags) {
    build(TestFiles.write(newFolder().resolve("fixture.c"), source), library, flags);
  }

  /** The compiler's command, for a test that needs something other than a shared library. */
  public List<String> command() {
    return List.of(
        System.getProperty("muffin.cc." + lowerCaseName(), defaultCommand).strip().split(" +"));
  }

  private static Path libraryIn(Path folder, Path source) {
    String name = source.getFileName().toString().replaceFirst("\\.c$", "");
    return folder.resolve(System.mapLibraryName(name));
  }

  private Path build(Path source, Path library, List<String> flags) {
    List<String> command = new ArrayList<>(command());
    command.addAll(List.of("-O2", "-Wall", "-shared"));
    if (!Machine.IS_WINDOWS) {
      command.add("-fPIC");
    }
    command.addAll(List.of("-o", library.toString(), source.toString()));
    command.addAll(flags); // Last, as -l only serves the files before it.
    if (Machine.IS_WINDOWS) {
      command.addAll(List.of("-static", "-lpthread", "-lws2_32")); // What libc has on Unix.
    }
    Outcome outcome = Outcome.of(new ProcessBuilder(command), "", TIMEOUT);
    if (outcome.exitCode() != 0) {
      throw new AssertionError(String.join(" ", command) + " failed:\n" + outcome.stderr());
    }
    return library;
  }

  private Path newFolder() {
    return TestFiles.newFolder(lowerCaseName());
  }

  private String lowerCaseName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
