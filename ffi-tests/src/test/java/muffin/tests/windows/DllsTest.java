package muffin.tests.windows;

import static muffin.tests.loading.Libraries.answerOf;
import static muffin.tests.loading.Libraries.build;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Global;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.error.BindingException;
import muffin.core.error.LoadException;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("windows")
class DllsTest {
  private static final String PART = "int part(void) { return 40; }";
  private static final String WHOLE = "int part(void); int answer(void) { return part() + 2; }";

  private final Path folder = TestFiles.newFolder("dll é");
  private final Path elsewhere = TestFiles.newFolder("elsewhere");

  @ParameterizedTest
  @CsvSource({
    "kernel32, GetLastError",
    "KERNEL32.DLL, GetLastError",
    "winspool.drv, OpenPrinterW",
    "api-ms-win-crt-string-l1-1-0, strlen"
  })
  void theSystemsLibrariesLoadByAnyOfTheirNames(String name, String symbol) {
    assertThat(Library.load(name).has(symbol)).isTrue();
  }

  @Test
  void aDllFindsWhatItNeedsInItsOwnFolderAndBothUnload() throws IOException {
    Path part = build(folder, "beside", PART);
    Path whole = build(folder, "whole", WHOLE, part);
    try (Session session = Session.confined()) {
      assertThat(answerOf(Library.load(whole, session))).isEqualTo(42);
    }
    Files.delete(whole); // Windows refuses this while it is loaded.
    Files.delete(part);
  }

  @Test
  void aMissingOrUnfitDependencyIsNamedAtAnyDepth() throws IOException {
    Path deep = build(elsewhere, "deep-gone", "int deep(void) { return 1; }");
    Path part = build(folder, "needy", "int deep(void); int part(void) { return deep(); }", deep);
    Path whole = build(folder, "whole", WHOLE, part);
    assertThatThrownBy(() -> Library.load(whole))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining("needy.dll: it needs deep-gone.dll, which is not beside it");
    Files.writeString(folder.resolve("deep-gone.dll"), "\177ELF and so on");
    assertThatThrownBy(() -> Library.load(whole))
        .hasMessageContaining("deep-gone.dll: wrong system: it is for Linux");
  }

  @Test
  void aDllThatRefusesToStartGivesTheSystemsReason() {
    Path file = build(folder, "refusing", "int DllMain(void *dll, int why, void *x) { return 0; }");
    assertThatThrownBy(() -> Library.load(file))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining("(error 1114)");
  }

  @Test
  void pathIsSearchedButNotTheCurrentFolder() {
    Path part = build(elsewhere, "far", PART + "int answer(void) { return 1; }");
    String whole = build(folder, "whole", WHOLE, part).toString();
    ChildJvm withPath = ChildJvm.onModulePath().environment("PATH", elsewhere.toString());
    assertThat(withPath.run(Load.class, whole, "far").stdout()).isEqualTo("42\n1\n");
    ChildJvm within = ChildJvm.onModulePath().directory(elsewhere);
    assertThat(within.run(Load.class, whole, "far", "far.dll").stdout())
        .isEqualTo("not found\n".repeat(3));
  }

  static final class Load {
    public static void main(String[] names) {
      for (String name : names) {
        try {
          IO.println(answerOf(Library.load(name)));
        } catch (LoadException e) {
          IO.println("not found");
        }
      }
    }
  }

  interface Owned {
    @FreeWith("free")
    String fromMalloc();

    @FreeWith("CoTaskMemFree")
    String fromCom();

    int blocksInUse();
  }

  @Test
  void eachDeallocatorIsThatOfTheDllsOwnRuntime() {
    String source =
        """
        #include <malloc.h>
        #include <objbase.h>
        #include <string.h>
        char *fromMalloc(void) { return strdup("malloc"); }
        char *fromCom(void) { return strcpy(CoTaskMemAlloc(4), "com"); }
        int blocksInUse(void) {
          int count = 0;
          for (_HEAPINFO block = {0}; _heapwalk(&block) == _HEAPOK;) count += block._useflag == _USEDENTRY;
          return count;
        }
        """;
    Owned c = Library.load(build(folder, "owned", source, "-lole32")).bind(Owned.class);
    int before = c.blocksInUse();
    for (int i = 0; i < 100; i++) {
      assertThat(c.fromMalloc() + c.fromCom()).isEqualTo("malloccom");
    }
    assertThat(c.blocksInUse()).isPositive().isLessThan(before + 50);
  }

  interface LongDoubles {
    double halve(@C("long double") double value);

    @Global
    @C("long double")
    double wide();
  }

  @Test
  void theLongDoubleOfMinGwIsRefusedAndThatOfMicrosoftIsADouble() {
    String source = "long double wide; double halve(long double x) { return x / 2; }";
    Library library = Library.load(build(folder, "wide", source));
    assertThatThrownBy(() -> library.bind(LongDoubles.class))
        .isInstanceOf(BindingException.class)
        .hasMessageContainingAll("2 problems", "built by MinGW", "16 bytes");
    interface Universal {
      @C("long double")
      double cbrtl(@C("long double") double value);
    }
    assertThat(Library.system().bind(Universal.class).cbrtl(8)).isEqualTo(2);
  }
}
