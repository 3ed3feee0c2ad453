package muffin.tests.headercheck;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import muffin.api.Ptr;
import muffin.api.annotation.C;
import muffin.api.annotation.Global;
import muffin.api.annotation.Length;
import muffin.api.shape.Platform;
import muffin.core.TypeRegistry;
import muffin.testkit.HeaderCheck;
import muffin.tests.support.CCompiler;
import muffin.tests.support.TestFiles;
import muffin.types.std.Bits;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The check reads the object files of Windows and macOS as it does those of Linux. */
@Tag("host")
@SuppressWarnings("ArrayRecordComponent")
class OtherTargetsTest {
  private static final String MINGW = "x86_64-w64-mingw32-gcc";

  enum Mode {
    OFF,
    @Value(4)
    ON
  }

  record Counter(
      byte tag,
      @C("long") long total,
      @Bits(3) @C("unsigned") int low,
      @Bits(5) short high,
      Mode mode) {}

  interface Right {
    @C("long")
    long add(Ptr<Counter> to, @C("long") long amount);

    @Global
    int a_variable_with_a_long_name();

    int other_name();
  }

  enum WrongMode {
    OFF,
    ON
  }

  interface Wrong {
    double add(MemorySegment to, @C("long") long amount);

    @Global
    WrongMode a_variable_with_a_long_name();

    int renamed();

    int hidden();
  }

  record Target(Platform platform, String compiler, List<String> options) {
    static Target clang(Platform platform, String triple) {
      return new Target(
          platform, CCompiler.CLANG.command().getFirst(), List.of("--target=" + triple));
    }

    HeaderCheck check(String header) {
      return HeaderCheck.including(header)
          .withIncludeFolder(TestFiles.beside(Target.class, "targets.h").getParent())
          .withCompiler(compiler, options.toArray(String[]::new))
          .withRegistry(TypeRegistry.standard().on(platform));
    }
  }

  static Stream<Target> targets() {
    return Stream.of(
        new Target(Platform.WINDOWS_X64, MINGW, List.of()),
        Target.clang(Platform.WINDOWS_X64, "x86_64-w64-mingw32"),
        Target.clang(Platform.WINDOWS_X64, "x86_64-pc-windows-msvc"),
        Target.clang(Platform.MACOS_AARCH64, "arm64-apple-macos11"),
        Target.clang(Platform.LINUX_AARCH64, "aarch64-linux-gnu"));
  }

  @ParameterizedTest
  @MethodSource("targets")
  void aRightBindingPassesAndEachMistakeIsFound(Target target) {
    target.check("targets.h").verify(Right.class);
    assertThatThrownBy(() -> target.check("targets.h").verify(Wrong.class))
        .hasMessageContainingAll(
            "4 mismatches",
            "Wrong.add, result: Java has double, C has long",
            "WrongMode.ON: Java has 1, C has 4",
            "Wrong.renamed: Java has the symbol renamed, C has other_name",
            "Wrong.hidden: C declares hidden static");
  }

  record FileTime(int dwLowDateTime, int dwHighDateTime) {}

  interface Kernel {
    void GetSystemTimeAsFileTime(Ptr<FileTime> now);

    long GetTickCount();
  }

  @Test
  void itReadsTheHeadersOfWindows() {
    HeaderCheck check =
        targets().toList().getFirst().check("windows.h").withDefine("WIN32_LEAN_AND_MEAN");
    assertThatThrownBy(() -> check.verify(Kernel.class))
        .hasMessageContainingAll(
            "1 mismatch", "GetTickCount, result: Java has long, C has unsigned long");
  }

  record SignalSet(@Length(16) long[] words) {}

  record JumpBuffer(@Length(8) long[] registers, int saved, SignalSet mask) {}

  interface Jumps {
    int __sigsetjmp(Ptr<JumpBuffer> buffer, int savesMask);
  }

  /** To gcc, pthread.h declares it only as an alias, over the first part of the buffer. */
  @Test
  void theTypesOfAPrivateAliasAreNotHeldAgainstItsSymbol() {
    HeaderCheck.including("pthread.h")
        .withCompiler(CCompiler.GCC.command().getFirst())
        .verify(Jumps.class);
  }
}
