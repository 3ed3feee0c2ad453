package muffin.docs.snippets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import muffin.testkit.HeaderCheck;

/** Compiles and runs a source file in this JVM, as {@code ./muffin run} does in a new one. */
final class Program {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

  // Shared, so that the JDK's modules and the jars are indexed once.
  private static final StandardJavaFileManager FILES =
      JAVAC.getStandardFileManager(null, null, UTF_8);

  private static final HeaderCheck LIBC =
      HeaderCheck.including(
              "math.h",
              "pthread.h",
              "signal.h",
              "stdio.h",
              "stdlib.h",
              "string.h",
              "time.h",
              "unistd.h")
          .withDefine("_GNU_SOURCE");

  private Program() {}

  /** Returns what it prints, on standard output and standard error together. */
  static String run(String source, Path scratch) throws Throwable {
    Path classes = Files.createTempDirectory(scratch, "classes");
    compile(source, classes);
    Thread thread = Thread.currentThread();
    ClassLoader context = thread.getContextClassLoader();
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, context);
        PrintStream capture = new PrintStream(printed, true, UTF_8)) {
      thread.setContextClassLoader(loader);
      System.setOut(capture);
      System.setErr(capture);
      List<Class<?>> types = load(loader, classes);
      types.stream().filter(type -> type.getSimpleName().equals("LibC")).forEach(LIBC::verify);
      launch(mainMethod(types));
    } catch (InvocationTargetException e) {
      throw e.getCause();
    } finally {
      thread.setContextClassLoader(context);
      System.setOut(out);
      System.setErr(err);
    }
    return printed.toString(UTF_8);
  }

  private static void compile(String source, Path classes) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("snippet:///Main.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }

          @Override
          public boolean isNameCompatible(String name, Kind fileKind) {
            return !name.endsWith("-info");
          }
        };
    List<String> options =
        List.of(
            "--module-path",
            System.getProperty("jdk.module.path"),
            "--add-modules",
            "muffin.core,muffin.types.std,muffin.testkit",
            "-proc:none",
            "-d",
            classes.toString());
    StringWriter errors = new StringWriter();
    if (!JAVAC.getTask(errors, FILES, null, options, null, List.of(file)).call()) {
      throw new AssertionError(
          "it does not compile. Make it a whole program, or mark it as an excerpt with"
              + " <!-- from: PATH --> on the line before.\n"
              + errors);
    }
  }

  private static List<Class<?>> load(ClassLoader loader, Path classes)
      throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = classes.relativize(file).toString().replaceFirst("\\.class$", "");
        types.add(loader.loadClass(name.replace(File.separatorChar, '.')));
      }
    }
    return types;
  }

  private static Method mainMethod(List<Class<?>> types) {
    return types.stream()
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> method.getName().equals("main"))
        .findFirst()
        .orElseThrow(() -> new AssertionError("it has no main method"));
  }

  private static void launch(Method main) throws ReflectiveOperationException {
    Object instance = null;
    if (!Modifier.isStatic(main.getModifiers())) {
      Constructor<?> constructor = main.getDeclaringClass().getDeclaredConstructor();
      constructor.setAccessible(true);
      instance = constructor.newInstance();
    }
    main.setAccessible(true);
    main.invoke(
        instance, main.getParameterCount() == 0 ? new Object[0] : new Object[] {new String[0]});
  }
}
