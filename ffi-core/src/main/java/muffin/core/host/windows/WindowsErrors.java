package muffin.core.host.windows;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import muffin.core.host.OtherErrors;
import muffin.core.host.WordCall;
import org.jspecify.annotations.Nullable;

/**
 * {@code GetLastError}, which is {@code WSAGetLastError} too, and the errno of msvcrt and its kin.
 */
@SuppressWarnings("restricted")
final class WindowsErrors implements OtherErrors {
  private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
  private static final MemorySegment GET = Kernel32.function("GetLastError");
  private static final MemorySegment SET = Kernel32.function("SetLastError");
  private static final MethodHandle QUICK_CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(JAVA_LONG, JAVA_INT), Linker.Option.critical(false));

  /** A DLL's addresses, and its runtime's {@code _errno} unless that is the Universal one. */
  private record Known(long start, long end, @Nullable MemorySegment errno) {}

  private final WindowsHost host;
  private volatile Known[] known = {};

  /** That of the first other runtime that was met. A process seldom has two. */
  private volatile @Nullable MemorySegment otherErrno;

  WindowsErrors(WindowsHost host) {
    this.host = host;
    restore(save()); // A first call loads classes, which changes the last error.
  }

  @Override
  public String capturedName() {
    return "GetLastError";
  }

  @Override
  public void clearLastError() {
    call(SET, 0);
  }

  @Override
  public String text(int error) {
    return Kernel32.message(error);
  }

  @Override
  public long errnoOf(long function) {
    for (Known dll : known) {
      if (dll.start <= function && function < dll.end) {
        return dll.errno == null ? 0 : call(dll.errno, 0);
      }
    }
    MemorySegment errno = learn(function);
    return errno == null ? 0 : call(errno, 0);
  }

  private @Nullable MemorySegment learn(long function) {
    if (!(host.imageAt(function) instanceof PeImage image)) {
      return null;
    }
    long found = host.findForCodeOf(image, "_errno");
    MemorySegment errno =
        found == 0 || found == host.errnoFunction().address()
            ? null
            : MemorySegment.ofAddress(found);
    synchronized (this) {
      Known[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = new Known(image.start(), image.end(), errno);
      known = more;
      if (otherErrno == null && errno != null && host.imageAt(found) instanceof PeImage runtime) {
        var _ = host.hold(runtime.path());
        otherErrno = errno;
      }
    }
    return errno;
  }

  /** Another DLL may come to lie where one was unloaded. */
  synchronized void forgetDlls() {
    known = new Known[0];
  }

  @Override
  public long save() {
    long lastError = call(GET, 0) << Integer.SIZE;
    MemorySegment errno = otherErrno;
    return errno == null
        ? lastError
        : lastError | Integer.toUnsignedLong(ALL.get(JAVA_INT, call(errno, 0)));
  }

  @Override
  public void restore(long saved) {
    MemorySegment errno = otherErrno;
    if (errno != null) {
      ALL.set(JAVA_INT, call(errno, 0), (int) saved);
    }
    call(SET, (int) (saved >> Integer.SIZE));
  }

  private static long call(MemorySegment function, int argument) {
    try {
      return (long) QUICK_CALL.invokeExact(function, argument);
    } catch (Throwable e) {
      throw WordCall.unchecked(e);
    }
  }
}
