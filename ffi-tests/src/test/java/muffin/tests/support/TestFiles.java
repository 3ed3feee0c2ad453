package muffin.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where tests find their inputs and put what they make. */
public final class TestFiles {
  static final Path BUILD_DIRECTORY =
      Path.of(System.getProperty("muffin.build.directory", "target")).toAbsolutePath();

  private static final Path SCRATCH = scratchOfThisProcess();

  private TestFiles() {}

  /** Finds a file in the package of a test, under src/test/java or src/test/resources. */
  public static Path beside(Class<?> test, String name) {
    URL url = test.getResource(name);
    if (url == null) {
      throw new AssertionError("There is no file " + name + " beside " + test.getName());
    }
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(url + " is not a file", e);
    }
  }

  /** Makes an empty folder under target, which stays for inspection until the next run. */
  public static Path newFolder(String prefix) {
    try {
      return Files.createTempDirectory(Files.createDirectories(SCRATCH), prefix + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path scratchOfThisProcess() {
    Path all = BUILD_DIRECTORY.resolve("scratch");
    // A child JVM leaves the cleaning to its parent: its siblings' files are still wanted.
    if (!Boolean.getBoolean(ChildJvm.IS_CHILD)) {
      try (Stream<Path> runs = Files.list(Files.createDirectories(all))) {
        for (Path run : runs.filter(TestFiles::hasEnded).toList()) {
          delete(run);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return all.resolve(Long.toString(ProcessHandle.current().pid()));
  }

  private static boolean hasEnded(Path run) {
    String name = run.getFileName().toString();
    return name.matches("\\d+") && ProcessHandle.of(Long.parseLong(name)).isEmpty();
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
