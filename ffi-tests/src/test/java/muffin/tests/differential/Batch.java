package muffin.tests.differential;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import muffin.api.CType;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import muffin.tests.support.TestFiles;
import muffin.types.std.Union;

/** Specimens that are compiled together. Their sources stay under target for inspection. */
final class Batch implements AutoCloseable {
  private static final String C_PRELUDE =
      CDeclarations.PRELUDE
          + """
          #include <stdarg.h>
          __attribute__((noinline)) static int as_list(int (*callback)(va_list), ...) {
            va_list list;
            va_start(list, callback);
            int result = callback(list);
            va_end(list);
            return result;
          }
          static int read_last(va_list *list, int i, double d) {
            return va_arg(*list, int) != i || va_arg(*list, double) != d;
          }
          """
          + Crowd.ALL.stream().map(Crowd::c).collect(joining());

  private final List<Specimen> specimens;
  private final URLClassLoader classes;

  Batch(List<Specimen> specimens) throws IOException {
    this.specimens = specimens;
    Path folder = TestFiles.newFolder("differential");
    Path source = folder.resolve("Specimens.java");
    Files.writeString(
        source,
        specimens.stream().map(Specimen::java).collect(joining("", JavaDeclarations.PRELUDE, "")));
    javac(source, folder);
    classes = new URLClassLoader(new URL[] {folder.toUri().toURL()}, Batch.class.getClassLoader());
  }

  static void javac(Path source, Path folder) {
    String path =
        Stream.of(CType.class, TypeRegistry.class, Union.class, Batch.class)
            .map(Batch::location)
            .collect(joining(File.pathSeparator));
    String[] arguments = {
      "-proc:none", "-nowarn", "-cp", path, "-d", folder.toString(), source.toString()
    };
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments) != 0) {
      throw new AssertionError(errors.toString(StandardCharsets.UTF_8));
    }
  }

  private static String location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Optimizing changes no convention, and takes five times as long. With it, the {@code va_arg} of
   * gcc 12 also crashes on some structs that are aligned to 16, whoever calls it.
   */
  Path compileWith(CCompiler compiler) {
    return compiler.compileSource(
        specimens.stream().map(Specimen::c).collect(joining("", C_PRELUDE, "")),
        "-O0",
        "-w",
        "-Wno-psabi",
        "-Wno-packed-bitfield-compat");
  }

  Class<?> load(String name) {
    try {
      return classes.loadClass(name);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  CType<?> typeOf(Specimen specimen, TypeRegistry registry) throws ReflectiveOperationException {
    var constructor = load(specimen.name() + "_Type").getDeclaredConstructor();
    constructor.setAccessible(true);
    return registry.of((TypeOf<?>) constructor.newInstance());
  }

  @Override
  public void close() throws IOException {
    classes.close();
  }
}
