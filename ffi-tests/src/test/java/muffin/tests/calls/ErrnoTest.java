package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.core.Errno;
import muffin.core.Library;
import muffin.core.error.ErrnoException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class ErrnoTest {
  private static final int ENOENT = 2;
  private static final int ERANGE = 34;

  interface LibC {
    @FailsWith(-1)
    int remove(String path);

    @FailsWith(0)
    MemorySegment fopen(String path, String mode);

    @SetsErrno
    long strtoll(String text, MemorySegment end, int base);
  }

  interface Posix {
    @FailsWith(-1)
    MemorySegment mmap(MemorySegment at, long size, int protection, int flags, int fd, long offset);

    @FailsWith(-1)
    int open(String path, int flags, Object... mode);
  }

  interface Failing {
    @SetsErrno
    int failWith(int code, int result);

    @Symbol("failWith")
    @SetsErrno
    void failSilently(int code, int result);

    @SetsErrno
    int failDigits(int a, float x, int b, int c, double y, int d, boolean e, byte f);

    @SetsErrno
    double failHalving(int a, int b, int c, int d, int code, double x);

    @Symbol("failWith")
    int failUnmarked(int code, int result);

    @Symbol("failWith")
    @Critical
    @FailsWith(-1)
    int failQuickly(int code, int result);

    @FailsWith(-1)
    @C("unsigned")
    long failUnsigned(int code);

    @FailsWith(-1)
    int fillAndFail(Ref<Integer> out, int code);

    @FailsWith(-1)
    int failAfter(Runnable f, int code);
  }

  private static final LibC LIBC = Library.system().bind(LibC.class);
  private static final Failing FAILING = Fixture.bind(Failing.class);

  @Test
  void aFailureHasTheFunctionTheNameAndTheSystemsMessage() {
    ErrnoException failure =
        catchThrowableOfType(ErrnoException.class, () -> LIBC.remove("/no-such-file"));
    assertThat(failure)
        .hasMessageContainingAll("LibC.remove", "ENOENT", "No such file or directory");
    assertThat(failure.errno()).isEqualTo(ENOENT).isEqualTo(Errno.last());
  }

  @Test
  void eachKindOfResultCanMeanFailure() {
    assertThatThrownBy(() -> LIBC.fopen("/no/such/file", "r")).hasMessageContaining("ENOENT");
    assertThatThrownBy(() -> FAILING.failUnsigned(ERANGE)).hasMessageContaining("ERANGE");
    assertThatThrownBy(() -> FAILING.failQuickly(ERANGE, -1)).hasMessageContaining("ERANGE");
    assertThat(FAILING.failQuickly(ERANGE, -2)).isEqualTo(-2);
  }

  @Test
  @Tag("unix")
  void soCanAPointerOfAllOnesAndAVariadicFunction() {
    Posix c = Library.system().bind(Posix.class);
    assertThatThrownBy(() -> c.mmap(null, 4096, 1, 2, -1, 0)).hasMessageContaining("EBADF");
    assertThatThrownBy(() -> c.open("/no/such/file", 0, 0)).hasMessageContaining("ENOENT");
  }

  @Test
  void itIsTheCallsOwnWhateverJavaDoesNext() {
    assertThat(LIBC.strtoll("9".repeat(30), null, 10)).isEqualTo(Long.MAX_VALUE);
    assertThatIOException().isThrownBy(() -> Files.readString(Path.of("/no/such/file")));
    FAILING.failUnmarked(ENOENT, 0);
    assertThat(Errno.last()).isEqualTo(ERANGE);
    assertThat(LIBC.strtoll("12", null, 10)).isEqualTo(12);
    assertThat(Errno.last()).isZero();
  }

  @Test
  void noArgumentAndNoResultIsDisturbed() {
    assertThat(FAILING.failDigits(1, 0.5f, 2, 3, 7.5, 4, true, (byte) -6)).isEqualTo(-7);
    assertThat(Errno.last()).isEqualTo(123416);
    assertThat(FAILING.failHalving(1, 2, 4, 8, 40, 5)).isEqualTo(2.5);
    assertThat(Errno.last()).isEqualTo(35);
    assertThat(FAILING.failWith(-5, Integer.MIN_VALUE)).isEqualTo(Integer.MIN_VALUE);
    assertThat(Errno.last()).isEqualTo(-5);
    FAILING.failSilently(ENOENT, -1);
    assertThat(Errno.last()).isEqualTo(ENOENT);
  }

  @Test
  void outParametersAreCopiedBackWhenTheCallFails() {
    Ref<Integer> out = Ref.empty();
    assertThatThrownBy(() -> FAILING.fillAndFail(out, ENOENT)).isInstanceOf(ErrnoException.class);
    assertThat(out.get()).isEqualTo(7);
  }

  @Test
  void aCallInACallbackHasItsOwn() {
    Runnable inner =
        () -> {
          FAILING.failWith(ERANGE, 0);
          assertThat(Errno.last()).isEqualTo(ERANGE);
        };
    assertThatThrownBy(() -> FAILING.failAfter(inner, ENOENT)).isInstanceOf(ErrnoException.class);
    assertThat(Errno.last()).isEqualTo(ENOENT);
  }

  @Test
  void aCallbacksExceptionComesBeforeTheFailureThatItCaused() {
    Throwable thrown =
        catchThrowable(() ->
            FAILING.failAfter(
                () -> {
                  throw new ArithmeticException();
                },
                ENOENT));
    assertThat(thrown).isInstanceOf(ArithmeticException.class);
    assertThat(thrown.getSuppressed()).singleElement().isInstanceOf(ErrnoException.class);
  }

  @Test
  @SuppressWarnings("ThreadPriorityCheck") // Yielding moves a virtual thread between carriers.
  void eachVirtualThreadKeepsItsOwnAcrossCarriers() {
    Fixture.onVirtualThreads(
        1000,
        n -> {
          assertThat(Errno.last()).isZero();
          for (int code : new int[] {n + 1, 0, n + 2}) {
            FAILING.failWith(code, 0);
            Thread.yield();
            assertThat(Errno.last()).isEqualTo(code);
          }
        });
  }

  @Test
  void aNewThreadNeverSeesThatOfOneThatEnded() throws InterruptedException {
    Set<Integer> inherited = ConcurrentHashMap.newKeySet();
    for (int i = 0; i < 600; i++) {
      Thread.ofPlatform()
          .start(() -> {
            FAILING.failUnmarked(ENOENT, 0);
            FAILING.failWith(0, 0);
            inherited.add(Errno.last());
            FAILING.failWith(ERANGE, 0);
          })
          .join();
    }
    assertThat(inherited).containsExactly(0);
  }
}
