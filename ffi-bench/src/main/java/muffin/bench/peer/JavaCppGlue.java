package muffin.bench.peer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The JNI code that JavaCPP writes for {@link JavaCpp}, compiled beside the C library. */
@SuppressWarnings("restricted")
final class JavaCppGlue {
  private static boolean loaded;

  private JavaCppGlue() {}

  /** The first JVM builds it, and its forks find it there. */
  static synchronized void load() {
    // JavaCPP's generator initializes the classes that it reads.
    if (!loaded && !Boolean.getBoolean("muffin.bench.generating")) {
      loaded = true;
      Path glue = BenchLibrary.PATH.resolveSibling("libjniJavaCpp.so");
      try {
        if (!Files.exists(glue)) {
          build(glue, BenchLibrary.PATH.resolveSibling(""));
        }
      } catch (IOException e) {
        throw new UncheckedIOException("cannot build JavaCPP's glue, which needs g++", e);
      }
      System.load(glue.toString());
    }
  }

  private static void build(Path glue, Path folder) throws IOException {
    String classPath = System.getProperty("java.class.path");
    Workshop.run(
        List.of(
            Workshop.java(),
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            "--sun-misc-unsafe-memory-access=allow",
            "-Dmuffin.bench.generating=true",
            "-cp",
            classPath,
            "org.bytedeco.javacpp.tools.Builder",
            "-nocompile",
            "-d",
            folder.toString(),
            JavaCpp.class.getName()));
    Path jni = Path.of(System.getProperty("java.home"), "include");
    Workshop.run(
        List.of(
            "g++",
            "-O3",
            "-w",
            "-shared",
            "-fPIC",
            "-pthread",
            "-I" + jni,
            "-I" + jni.resolve("linux"),
            "-o",
            glue.toString(),
            folder.resolve("jnijavacpp.cpp").toString(),
            folder.resolve("jniJavaCpp.cpp").toString(),
            BenchLibrary.PATH.toString()));
  }
}
