package muffin.tests.headercheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muffin.api.annotation.C;
import muffin.api.shape.Platform;
import muffin.core.TypeRegistry;
import muffin.testkit.HeaderCheck;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Outcome;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("host")
class HeaderCheckOptionsTest {
  @Test
  void aDefineReachesTheHeader() {
    HeaderCheck check = Mismatches.shapes().withDefine("WIDTH", "unsigned short");
    check.verify(short.class, "chosen");
    assertThatThrownBy(() -> check.verify(int.class, "chosen"))
        .isInstanceOf(AssertionError.class)
        .hasMessage(
            "int does not match chosen in shapes.h: 1 mismatch\n  int: Java has int, C has unsigned short");
  }

  @Test
  void aFolderWithShellCharactersInItsNameIsOnlyAFolder() throws IOException {
    Path folder = Files.createDirectory(TestFiles.newFolder("headers").resolve("a b;$(c) 'd'"));
    Path header = Files.writeString(folder.resolve("my types.h"), "typedef long wide;");
    assertThatCode(() ->
            HeaderCheck.including("my types.h")
                .withIncludeFolder(folder)
                .verify(long.class, "wide"))
        .doesNotThrowAnyException();
    assertThatCode(() -> HeaderCheck.including(header.toString()).verify(long.class, "wide"))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a>\nint b", "a\\", "a\"b"})
  void textThatWouldBecomeCodeIsRefused(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> HeaderCheck.including(text));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mismatches.shapes().verify(int.class, text));
    assertThatIllegalArgumentException().isThrownBy(() -> Mismatches.shapes().withDefine(text));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mismatches.shapes().withDefine("A", text + "\n"));
  }

  @Test
  void aMissingHeaderFailsInTheCompilersWords() {
    assertThatThrownBy(() -> HeaderCheck.including("nowhere.h").verify(int.class, "int"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("cannot compile nowhere.h", "fatal error");
  }

  @Test
  void aMissingCompilerFailsAndSaysWhatToInstall() {
    assertThatThrownBy(
            () -> Mismatches.shapes().withCompiler("no-such-cc").verify(int.class, "int"))
        .hasMessageContaining("cannot run the C compiler no-such-cc. Install gcc or clang");
  }

  @Test
  void aCrossCompilerChecksAnotherPlatform() {
    record Entry(int mode, long size, @C("char") int kind, short links) {}
    HeaderCheck arm =
        Mismatches.shapes()
            .withCompiler(CCompiler.CLANG.command().getFirst(), "--target=aarch64-linux-gnu");
    arm.withRegistry(TypeRegistry.standard().on(Platform.LINUX_AARCH64))
        .verify(Entry.class, "struct file");
    HeaderCheck mixed = arm.withRegistry(TypeRegistry.standard().on(Platform.LINUX_X86_64));
    assertThatThrownBy(() -> mixed.verify(Entry.class, "struct file"))
        .hasMessageContaining("Entry.kind"); // Its sign differs.
  }

  public static final class Program {
    private Program() {}

    record Div(int quot, int rem) {}

    interface LibC {
      Div div(int numerator, int denominator);
    }

    public static void main(String[] arguments) {
      HeaderCheck.including("stdlib.h").verify(LibC.class);
    }
  }

  @Test
  void itRunsFromAMainMethodWithNoTestFramework() throws Exception {
    Path testkit =
        Path.of(HeaderCheck.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Outcome outcome =
        ChildJvm.onClassPath().with(testkit).options("-Xlog:class+load").run(Program.class);
    outcome.assertSuccess();
    assertThat(outcome.stdout())
        .contains("muffin.testkit.HeaderCheck ")
        .doesNotContain("net.jqwik.", "org.junit.", "org.opentest4j.");
  }
}
