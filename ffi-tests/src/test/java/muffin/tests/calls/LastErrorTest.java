package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.SetsLastError;
import muffin.api.annotation.Symbol;
import muffin.core.LastError;
import muffin.core.Library;
import muffin.core.error.LastErrorException;
import muffin.tests.support.CCompiler;
import muffin.tests.support.Machine;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class LastErrorTest {
  interface Errors {
    @SetsLastError
    int failWith(int code, int result);

    @Symbol("failWith")
    int failUnmarked(int code, int result);

    @Symbol("failWith")
    @Critical
    @SetsLastError
    @FailsWith(0)
    int fail(int code, int result);

    @SetsLastError
    void setThenCall(int code, Runnable f);
  }

  private static final Errors C =
      Library.load(CCompiler.GCC.compile(LastErrorTest.class, "last_error.c")).bind(Errors.class);

  @Test
  void itIsTheCallsOwnWhateverJavaDoesNext() {
    C.failWith(1234, 0);
    assertThat(Files.exists(Path.of("no-such-file"))).isFalse();
    C.failUnmarked(5, 0);
    assertThat(LastError.last()).isEqualTo(1234);
    C.failWith(0, 0);
    assertThat(LastError.last()).isZero();
  }

  @Test
  void theFailingFormHasTheSystemsMessage() {
    assertThat(C.fail(2, 1)).isEqualTo(1);
    LastErrorException failure = catchThrowableOfType(LastErrorException.class, () -> C.fail(2, 0));
    assertThat(failure.code()).isEqualTo(2).isEqualTo(LastError.last());
    assertThat(failure)
        .hasMessageMatching(
            Machine.IS_WINDOWS
                ? "Errors.fail failed: error 2 \\(.*(not find .*[^.]|not found)\\)"
                : "Errors.fail failed: ENOENT \\(No such file or directory\\)");
    assertThat(catchThrowableOfType(LastErrorException.class, () -> C.fail(0, 0)))
        .hasMessage("Errors.fail failed without setting an error");
  }

  @Test
  void javaCodeInACallbackLeavesItAsCSetIt() {
    C.setThenCall(
        77,
        () -> {
          assertThat(Files.exists(Path.of("no-such-file"))).isFalse();
          C.failWith(5, 0);
          assertThat(LastError.last()).isEqualTo(5);
        });
    assertThat(LastError.last()).isEqualTo(77);
  }

  @Test
  void eachVirtualThreadKeepsItsOwnAcrossCarriers() {
    Fixture.onVirtualThreads(
        200,
        n -> {
          C.failWith(n + 1, 0);
          LockSupport.parkNanos(1000);
          assertThat(LastError.last()).isEqualTo(n + 1);
        });
  }
}
