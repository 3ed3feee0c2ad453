package muffin.core.host;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import muffin.core.log.Log;

/**
 * The four shapes of call that most functions fit. They go over the {@link Bridge} at first, which
 * spares a short program the start of the JDK's linker. After many such calls a thread links them,
 * and from then on the JIT sees only the linker's handles.
 */
public final class SharedCalls {
  /** About as many as the JIT waits for, before it compiles a function for good. */
  private static final int EARLY_CALLS = 20_000;

  private static final MemorySegment.Scope GLOBAL = Arena.global().scope();
  private static final Latch LINKED = new Latch();

  // Racy on purpose: a lost count only delays the linking.
  private static int count;
  private static volatile boolean isLinking;

  private SharedCalls() {}

  public static long longOfFew(MemorySegment to, long a, long b, long c) throws Throwable {
    return !LINKED.isSet() && crosses(to)
        ? Bridge.call(c, 0, 0, 0, a, b, to.address(), 0, 0, 0, 0)
        : (long) LongOfFew.HANDLE.invokeExact(to, a, b, c);
  }

  public static double doubleOfFew(MemorySegment to, long a, long b, long c) throws Throwable {
    return !LINKED.isSet() && crosses(to)
        ? Bridge.call(c, 0, 0, 0, a, b, to.address(), 0, 0, 0, 0, 0)
        : (double) DoubleOfFew.HANDLE.invokeExact(to, a, b, c);
  }

  public static long longOfMany(
      MemorySegment to,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      double w,
      double x,
      double y,
      double z)
      throws Throwable {
    return !LINKED.isSet() && crosses(to)
        ? Bridge.call(c, d, e, f, a, b, to.address(), w, x, y, z)
        : (long) LongOfMany.HANDLE.invokeExact(to, a, b, c, d, e, f, w, x, y, z);
  }

  public static double doubleOfMany(
      MemorySegment to,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      double w,
      double x,
      double y,
      double z)
      throws Throwable {
    return !LINKED.isSet() && crosses(to)
        ? Bridge.call(c, d, e, f, a, b, to.address(), w, x, y, z, 0)
        : (double) DoubleOfMany.HANDLE.invokeExact(to, a, b, c, d, e, f, w, x, y, z);
  }

  /** Only the linker can hold an arena. It is also what refuses NULL. */
  private static boolean crosses(MemorySegment function) {
    if (!Bridge.isOpen()) {
      LINKED.set();
      return false;
    }
    if (++count >= EARLY_CALLS && !isLinking) {
      startLinking();
    }
    return function.scope().equals(GLOBAL) && function.address() != 0;
  }

  /** The caller may be short of time or of stack, so it does not do the linking. */
  private static synchronized void startLinking() {
    if (!isLinking) {
      try {
        new Linking().start();
        isLinking = true;
      } catch (OutOfMemoryError noThread) {
        count = 0;
      }
    }
  }

  @SuppressWarnings("restricted")
  private static MethodHandle link(MemoryLayout result, int longs, int doubles) {
    MemoryLayout[] arguments = new MemoryLayout[longs + doubles];
    Arrays.fill(arguments, JAVA_DOUBLE);
    Arrays.fill(arguments, 0, longs, JAVA_LONG);
    return Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(result, arguments));
  }

  private static final class LongOfFew {
    static final MethodHandle HANDLE = link(JAVA_LONG, 3, 0);
  }

  private static final class DoubleOfFew {
    static final MethodHandle HANDLE = link(JAVA_DOUBLE, 3, 0);
  }

  private static final class LongOfMany {
    static final MethodHandle HANDLE = link(JAVA_LONG, 6, 4);
  }

  private static final class DoubleOfMany {
    static final MethodHandle HANDLE = link(JAVA_DOUBLE, 6, 4);
  }

  private static final class Linking extends Thread {
    Linking() {
      super(null, null, "muffin-linker", 0, false);
      setDaemon(true);
    }

    // The JIT compiles hot callers again as soon as the latch is set. If the JDK's code behind the
    // handles had no profile by then, it would inline little of it, and a call would take twice as
    // long for good.
    @Override
    public void run() {
      MemorySegment harmless = MemorySegment.ofAddress(Bridge.harmless());
      try {
        for (int i = 0; i < EARLY_CALLS; i++) {
          callEachShape(harmless);
        }
        LINKED.set();
      } catch (Throwable unlinked) {
        Log.of(SharedCalls.class).warn("Calls stay on the bridge, which is slower", unlinked);
      }
    }

    private static void callEachShape(MemorySegment to) throws Throwable {
      var _ = (long) LongOfFew.HANDLE.invokeExact(to, 0L, 0L, 0L);
      var _ = (double) DoubleOfFew.HANDLE.invokeExact(to, 0L, 0L, 0L);
      var _ = (long) LongOfMany.HANDLE.invokeExact(to, 0L, 0L, 0L, 0L, 0L, 0L, 0d, 0d, 0d, 0d);
      var _ = (double) DoubleOfMany.HANDLE.invokeExact(to, 0L, 0L, 0L, 0L, 0L, 0L, 0d, 0d, 0d, 0d);
    }
  }
}
