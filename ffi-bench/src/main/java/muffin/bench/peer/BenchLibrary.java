package muffin.bench.peer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import muffin.core.Library;

/** The one C library that all contenders call. The first JVM compiles it, and tells its forks. */
public final class BenchLibrary {
  private static final String PROPERTY = "muffin.bench.library";
  private static final List<String> SOURCES =
      List.of(
          "peer/calls.h",
          "peer/calls.c",
          "peer/glue.c",
          "types/types.c",
          "conventions/conventions.c",
          "program/crowd.c",
          "program/sizes.c",
          "program/first.c",
          "sessions/sessions.c");

  /** The compiled library. */
  public static final Path PATH = locate();

  private BenchLibrary() {}

  /** {@return the option that makes another JVM use the same file} */
  public static String jvmOption() {
    return "-D" + PROPERTY + "=" + PATH;
  }

  /** {@return an interface, bound by Muffin} */
  public static <T> T bind(Class<T> functions) {
    return Library.load(PATH).bind(functions);
  }

  private static Path locate() {
    String given = System.getProperty(PROPERTY);
    try {
      return given == null ? compile() : Path.of(given);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot compile the benchmarks' C library", e);
    }
  }

  private static Path compile() throws IOException {
    Path folder = Workshop.folder();
    Path jni = Path.of(System.getProperty("java.home"), "include");
    // -Bsymbolic spares the JNI glue a jump through the linkage table. Vectorizing sends a struct
    // of two doubles through the stack, where the load stalls for longer than the call takes.
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-O2",
                "-fno-tree-vectorize",
                "-Wall",
                "-Werror",
                "-Wl,-Bsymbolic",
                "-I" + jni,
                "-I" + jni.resolve("linux")));
    for (String source : SOURCES) {
      Path file = folder.resolve(Path.of(source).getFileName());
      Files.writeString(file, Workshop.resource(BenchLibrary.class, "/muffin/bench/" + source));
      if (source.endsWith(".c")) {
        arguments.add(file.toString());
      }
    }
    Path library = folder.resolve("libbench.so");
    Workshop.compile(library, arguments);
    return library;
  }
}
