package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muffin.core.Library;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program's first calls do without the JDK's linker, and nobody can tell but by the time. */
@Tag("portable")
@Tag("unix")
@Tag("host")
@Tag("machine-code")
class BridgeTest {
  private static final Path LIBRARY = CCompiler.GCC.compile(BridgeTest.class, "digits.c");
  private static final String DIGITS = "123 123.5 1234567891 1.2345678915E9";

  @TempDir Path folder;

  interface Digits {
    long few(int a, int b, int c);

    double few_real(int a, int b, int c);

    long many(int a, double w, int b, int c, double x, int d, double y, int e, int f, double z);

    double many_real(
        int a, double w, int b, int c, double x, int d, double y, int e, int f, double z);

    int ask(IntSupplier question);

    default String all() {
      return few(1, 2, 3)
          + " "
          + few_real(1, 2, 3)
          + " "
          + many(1, 7, 2, 3, 8, 4, 9, 5, 6, 1)
          + " "
          + many_real(1, 7, 2, 3, 8, 4, 9, 5, 6, 1);
    }

    default boolean isBridged() {
      return ask(() ->
          StackWalker.getInstance()
                  .walk(
                      frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(".Bridge")))
              ? 1
              : 0)
          == 1;
    }
  }

  @Test
  void aShortProgramLinksNothingAndLeavesNoFile() {
    assertThat(runBrief(folder)).contains(DIGITS).noneMatch(BridgeTest::isOfLinker);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLongProgramMovesToTheLinkerAndMissesNoBeat() {
    assertThat(
            ChildJvm.onModulePath().run(Lasting.class, LIBRARY.toString()).assertSuccess().stdout())
        .isEqualTo("bridged true, then false: [" + DIGITS + "]\n");
  }

  @Test
  void theLinkerServesIfTheBridgeIsOffOrHasNoSafePlace() throws IOException {
    Path everyones = Files.createDirectory(folder.resolve("everyones"));
    Files.setPosixFilePermissions(everyones, PosixFilePermissions.fromString("rwxrwxrwx"));
    Path file = Files.createFile(folder.resolve("file"));

    assertThat(
            List.of(
                runBrief(folder, "-Dmuffin.bridge=false"),
                runBrief(everyones),
                runBrief(file),
                runBrief(folder.resolve("missing"))))
        .allSatisfy(lines -> assertThat(lines).contains(DIGITS).anyMatch(BridgeTest::isOfLinker));
    assertThat(folder.toFile().list()).containsOnly("everyones", "file");
    assertThat(everyones).isEmptyDirectory();
  }

  @Test
  void aShapeThatWasFirstLinkedOnAFullStackStillServes() {
    for (String bridge : List.of("true", "false")) {
      assertThat(
              ChildJvm.onClassPath()
                  .options("-Dmuffin.bridge=" + bridge)
                  .run(Deep.class, LIBRARY.toString())
                  .assertSuccess()
                  .stdout())
          .isEqualTo("1234567891 " + DIGITS + "\n");
    }
  }

  @Test
  void callsGoOnAfterTheClassLoaderIsClosed() {
    assertThat(
            ChildJvm.onClassPath().run(Closing.class, LIBRARY.toString()).assertSuccess().stdout())
        .isEqualTo("[" + DIGITS + "]\n");
  }

  private static boolean isOfLinker(String line) {
    return line.contains("DowncallStub/");
  }

  private static List<String> runBrief(Path place, String... options) {
    return ChildJvm.onClassPath()
        .options("-Xlog:class+load", "-Dmuffin.warmUp=false", "-Dmuffin.native.directory=" + place)
        .options(options)
        .run(Brief.class, LIBRARY.toString())
        .assertSuccess()
        .stdout()
        .lines()
        .map(String::strip)
        .toList();
  }

  static final class Brief {
    static void main(String[] arguments) {
      String digits = Library.load(Path.of(arguments[0])).bind(Digits.class).all();
      // The JVM's log shares the stream, and may break into a line that is printed in parts.
      System.out.print("\n" + digits + "\n");
    }
  }

  static final class Deep {
    static void main(String[] arguments) {
      try (Arena arena = Arena.ofShared()) {
        Digits c = Library.load(Path.of(arguments[0]), arena).bind(Digits.class);
        var _ = c.few(1, 2, 3) + c.few_real(1, 2, 3);
        System.out.println(atTheBottom(c) + " " + c.all());
      }
    }

    @SuppressWarnings("InfiniteRecursion")
    private static long atTheBottom(Digits c) {
      try {
        return atTheBottom(c);
      } catch (StackOverflowError full) {
        return c.many(1, 7, 2, 3, 8, 4, 9, 5, 6, 1);
      }
    }
  }

  static final class Closing {
    static void main(String[] arguments) throws Exception {
      List<URL> path = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        path.add(Path.of(entry).toUri().toURL());
      }
      Supplier<?> plugin;
      try (var loader =
          new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
        Thread.currentThread().setContextClassLoader(loader);
        Method start =
            loader.loadClass(Closing.class.getName()).getDeclaredMethod("start", String.class);
        start.setAccessible(true);
        plugin = (Supplier<?>) start.invoke(null, arguments[0]);
        var _ = plugin.get();
      }
      System.out.println(Stream.generate(plugin).limit(10_000).distinct().toList());
    }

    static Supplier<String> start(String library) {
      return Library.load(Path.of(library)).bind(Digits.class)::all;
    }
  }

  static final class Lasting {
    static void main(String[] arguments) {
      Digits c = Library.load(Path.of(arguments[0])).bind(Digits.class);
      System.out.print("bridged " + c.isBridged());
      Set<String> seen = ConcurrentHashMap.newKeySet();
      IntStream.range(0, 4)
          .parallel()
          .forEach(_ -> {
            do {
              IntStream.range(0, 1000).forEach(_ -> seen.add(c.all()));
            } while (c.isBridged());
            seen.add(c.all());
          });
      System.out.println(", then " + c.isBridged() + ": " + seen);
    }
  }
}
