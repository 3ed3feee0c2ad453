package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Outcome;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One program, in each way that a user may run it. Its types are all package-private. */
@Tag("host")
class PackagingTest {
  private static final String PROGRAM =
      """
      import java.lang.invoke.MethodHandles;
      import muffin.api.*;
      import muffin.api.annotation.*;
      import muffin.core.*;

      class Main {
        record Div(int quot, int rem) {}
        interface DivView extends View<Div> { int rem(); }
        interface Compare { int compare(Ptr<Integer> a, Ptr<Integer> b); }
        interface LibC {
          Div div(int numerator, int denominator);
          void qsort(int[] base, long count, long size, Compare compare);
          DivView memset(Ptr<Div> div, int value, long size);
          int snprintf(@Out byte[] text, long size, String format, Object... values);
        }

        void main(String[] arguments) {
          TypeRegistry types = TypeRegistry.standard().with(MethodHandles.lookup());
          LibC c = arguments.length > 0
              ? Library.system().bind(LibC.class, MethodHandles.lookup())
              : Library.system().bind(LibC.class);
          int[] values = {3, 1, 2};
          c.qsort(values, 3, 4, (a, b) -> a.get() - b.get());
          Ptr<Div> div = Session.global().alloc(types.of(Div.class));
          IO.println(c.div(7, 2) + " " + java.util.Arrays.toString(values) + " "
              + c.memset(div, -1, 8).rem() + " " + div.view(DivView.class).rem() + " "
              + c.snprintf(null, 0, "%s%d", "bun", 42));
        }
      }
      """;

  private static final Outcome SUCCESS =
      new Outcome(0, "Div[quot=3, rem=1] [1, 2, 3] -1 -1 5\n", "");

  @Test
  void aSourceFileRunsThroughTheLauncher() throws IOException {
    Path file = TestFiles.newFolder("source").resolve("Main.java");
    Files.writeString(
        file,
        PROGRAM.replaceAll(
            "(import muffin.*\n)+",
            "import module muffin.core;\nimport module muffin.types.std;\n"));
    assertThat(Launcher.run("run", file.toString())).isEqualTo(SUCCESS);
  }

  @Test
  void itRunsOnTheClassPathAndWithNoSlf4jProviderMuffinPrintsNothing() {
    assertThat(ChildJvm.onClassPath().runSource(PROGRAM)).isEqualTo(SUCCESS);
  }

  @Test
  void aModuleThatExportsNothingNeedsALookupAndIsToldSo() throws IOException {
    Path module = module("");
    assertThat(ChildJvm.onModulePath().with(module).runModule("app/shop.Main", "lookup"))
        .isEqualTo(SUCCESS);
    assertThat(ChildJvm.onModulePath().with(module).runModule("app/shop.Main").stderr())
        .contains(
            "BindingException",
            "LibC: module app does not open shop to Muffin. Either pass a lookup, as in bind(X.class, MethodHandles.lookup())",
            "or add \"opens shop to muffin.core;\" to module-info.java.");
  }

  @Test
  void aModuleThatOpensItsPackageNeedsNoLookup() throws IOException {
    assertThat(
            ChildJvm.onModulePath()
                .with(module("opens shop to muffin.core;"))
                .runModule("app/shop.Main"))
        .isEqualTo(SUCCESS);
  }

  @Test
  void withNoStandardTypesTheErrorNamesTheDependency() {
    assertThat(ChildJvm.onModulePath().without("muffin.types.std").runSource(PROGRAM).stderr())
        .contains(
            "The standard types are missing: add the dependency dev.muffin:muffin-types-std (the module muffin.types.std).");
  }

  static final class Logged {
    interface Zlib {
      @C("unsigned long")
      long crc32(@C("unsigned long") long crc, @In byte[] data, @C("unsigned int") int length);

      @Symbol("zlibVersion")
      String version();
    }

    private Logged() {}

    public static void main(String[] arguments) {
      IO.println(Library.load("z").bind(Zlib.class));
    }
  }

  @Test
  void theDebugLogNamesTheFileAndDeclaresEachFunction() {
    assertThat(ChildJvm.onModulePath().withLog().run(Logged.class).assertSuccess().stderr())
        .containsPattern("DEBUG .* /\\S+/libz\\.so")
        .contains(
            "Zlib.crc32: unsigned long crc32(unsigned long, int8_t *, unsigned int);",
            "Zlib.version: char *zlibVersion(void);");
  }

  @Test
  void theDebugLogHasThePlanThatTheManualShows() throws IOException {
    String page =
        Files.readString(
            Path.of(System.getProperty("muffin.root"), "module-info-docs", "architecture.md"));
    int start = page.indexOf("long Zlib.crc32(");
    assertThat(ChildJvm.onModulePath().withLog().run(Logged.class).assertSuccess().stderr())
        .containsIgnoringNewLines(page.substring(start, page.indexOf("```", start)));
  }

  private static Path module(String directive) throws IOException {
    Path folder = TestFiles.newFolder("module");
    Path classes = folder.resolve("classes");
    Path info =
        Files.writeString(
            folder.resolve("module-info.java"),
            "module app { requires muffin.core; " + directive + " }");
    Path main = Files.writeString(folder.resolve("Main.java"), "package shop;\n" + PROGRAM);
    String[] arguments = {
      "-p",
      ChildJvm.onModulePath().path(),
      "-d",
      classes.toString(),
      info.toString(),
      main.toString()
    };
    assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
        .isZero();
    return classes;
  }
}
