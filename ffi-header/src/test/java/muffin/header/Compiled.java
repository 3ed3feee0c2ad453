package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.spi.ToolProvider;
import muffin.api.Ptr;
import muffin.core.Library;
import muffin.types.std.Union;

/** A generated interface that has compiled with every warning as an error, and has been bound. */
final class Compiled {
  private final Path classes;
  private final ClassLoader loader;
  private final Class<?> type;
  private int programs;

  private Compiled(Path classes) throws Exception {
    this.classes = classes;
    this.loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, Compiled.class.getClassLoader());
    this.type = loader.loadClass("gen.Lib");
    assertThat(type.getMethod("load").invoke(null)).isInstanceOf(type);
  }

  static Compiled of(Path source, Path classes) throws Exception {
    javac(
        source,
        Files.createDirectories(classes),
        "-sourcepath",
        source.getParent().getParent().toString(),
        "-Xlint:all,-classfile",
        "-Werror",
        "-Xdoclint:html,syntax,reference");
    return new Compiled(classes);
  }

  /** Compiles the source as a named module that exports and opens nothing, and binds it there. */
  static Object loadInClosedModule(Path source, Path folder) throws Exception {
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"),
            "module gen { requires muffin.core; requires muffin.types.std; }");
    Path classes = folder.resolve("module");
    javac(source, classes, "-p", System.getProperty("jdk.module.path"), descriptor.toString());
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("gen"));
    ModuleLayer.Controller controller =
        ModuleLayer.defineModulesWithOneLoader(
            modules, List.of(ModuleLayer.boot()), Compiled.class.getClassLoader());
    Module module = controller.layer().findModule("gen").orElseThrow();
    controller.addExports(module, "gen", Compiled.class.getModule());
    return Class.forName(module, "gen.Lib").getMethod("load").invoke(null);
  }

  Class<?> type() {
    return type;
  }

  Class<?> nested(String name) throws ClassNotFoundException {
    return loader.loadClass("gen.Lib$" + name);
  }

  Object constant(String name) throws ReflectiveOperationException {
    return type.getField(name).get(null);
  }

  /** Runs statements that have the binding as {@code lib} and a {@code session}. */
  Object run(String statements) throws Exception {
    String name = "Program" + ++programs;
    Path source =
        Files.writeString(
            classes.resolve(name + ".java"),
            """
            import static gen.Lib.*;
            import java.lang.foreign.*;
            import java.nio.charset.StandardCharsets;
            import java.util.*;
            import muffin.api.*;
            import muffin.core.*;
            import muffin.core.error.*;
            import muffin.types.std.*;

            public class NAME implements java.util.concurrent.Callable<java.lang.Object> {
              public java.lang.Object call() throws Exception {
                gen.Lib lib = gen.Lib.load();
                try (Session session = Session.confined()) {
            """
                    .replace("NAME", name)
                + statements
                + "}}}");
    javac(source, classes, "-nowarn");
    return ((Callable<?>) loader.loadClass(name).getConstructor().newInstance()).call();
  }

  private static void javac(Path source, Path classes, String... options) throws Exception {
    StringJoiner classPath = new StringJoiner(File.pathSeparator).add(classes.toString());
    for (Class<?> member : List.of(Ptr.class, Library.class, Union.class)) {
      classPath.add(
          Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of(
            "-proc:none",
            "-cp",
            classPath.toString(),
            "-d",
            classes.toString(),
            source.toString()));
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(writer, writer, arguments.toArray(String[]::new));
    assertThat(status).as(output.toString()).isZero();
  }
}
