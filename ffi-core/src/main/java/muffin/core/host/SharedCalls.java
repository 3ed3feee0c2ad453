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
import java.util.concurrent.atomic.AtomicReference;
import muffin.core.log.Log;
import org.jspecify.annotations.Nullable;

/**
 * The four shapes of call that most functions fit. They go over the {@link Bridge} at first, which
 * spares a short program the start of the JDK's linker. After many such calls a thread links them,
 * and from then on the JIT sees only the linker's handles.
 */
public final class SharedCalls {
  /** About as many as the JIT waits for, before it compiles a function for good. */
  private static final int EARLY_CALLS = 20_000;

  private static final int CALLS_BEFORE_RETRY = 100_000_000;

  private static final MemorySegment.Scope GLOBAL = Arena.global().scope();
  private static final Shape LONG_OF_FEW = new Shape(JAVA_LONG, 3, 0);
  private static final Shape DOUBLE_OF_FEW = new Shape(JAVA_DOUBLE, 3, 0);
  private static final Shape LONG_OF_MANY = new Shape(JAVA_LONG, 6, 4);
  private static final Shape DOUBLE_OF_MANY = new Shape(JAVA_DOUBLE, 6, 4);

  // Racy on purpose: a lost count only delays the linking.
  private static int count;
  private static volatile boolean isLinking;

  private SharedCalls() {}

  public static long longOfFew(MemorySegment to, long a, long b, long c) throws Throwable {
    return !LONG_OF_FEW.linked.isSet() && crosses(LONG_OF_FEW, to)
        ? Bridge.call(c, 0, 0, 0, a, b, to.address(), 0, 0, 0, 0)
        : (long) LongOfFew.HANDLE.invokeExact(to, a, b, c);
  }

  public static double doubleOfFew(MemorySegment to, long a, long b, long c) throws Throwable {
    return !DOUBLE_OF_FEW.linked.isSet() && crosses(DOUBLE_OF_FEW, to)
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
    return !LONG_OF_MANY.linked.isSet() && crosses(LONG_OF_MANY, to)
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
    return !DOUBLE_OF_MANY.linked.isSet() && crosses(DOUBLE_OF_MANY, to)
        ? Bridge.call(c, d, e, f, a, b, to.address(), w, x, y, z, 0)
        : (double) DoubleOfMany.HANDLE.invokeExact(to, a, b, c, d, e, f, w, x, y, z);
  }

  /** Whether a call takes the bridge. If not, its shape has been linked. */
  private static boolean crosses(Shape shape, MemorySegment function) {
    if (!Bridge.isOpen()) {
      var _ = shape.link();
      shape.linked.set();
      return false;
    }
    if (++count >= EARLY_CALLS && !isLinking) {
      startLinking();
    }
    // Only the linker can hold an arena. It is also what refuses NULL.
    if (function.scope().equals(GLOBAL) && function.address() != 0) {
      return true;
    }
    var _ = shape.link();
    return false;
  }

  /** The caller may be short of time or of stack, so it does not do the linking. */
  private static synchronized void startLinking() {
    if (!isLinking) {
      isLinking = true;
      try {
        new Linking().start();
      } catch (VirtualMachineError | LinkageError noThread) {
        count = -CALLS_BEFORE_RETRY;
        isLinking = false;
      }
    }
  }

  /** A record, since the JIT trusts its fields. */
  private record Shape(
      MemoryLayout result,
      int longs,
      int doubles,
      Latch linked,
      AtomicReference<@Nullable MethodHandle> handle) {
    Shape(MemoryLayout result, int longs, int doubles) {
      this(result, longs, doubles, new Latch(), new AtomicReference<>());
    }

    /**
     * Runs before a class below is initialized, which the JVM would not try again after a full
     * stack or heap.
     */
    @SuppressWarnings("restricted")
    MethodHandle link() {
      MethodHandle known = handle.get();
      if (known == null) {
        MemoryLayout[] arguments = new MemoryLayout[longs + doubles];
        Arrays.fill(arguments, JAVA_DOUBLE);
        Arrays.fill(arguments, 0, longs, JAVA_LONG);
        known = Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(result, arguments));
        handle.set(known);
      }
      return known;
    }
  }

  private static final class LongOfFew {
    static final MethodHandle HANDLE = LONG_OF_FEW.link();
  }

  private static final class DoubleOfFew {
    static final MethodHandle HANDLE = DOUBLE_OF_FEW.link();
  }

  private static final class LongOfMany {
    static final MethodHandle HANDLE = LONG_OF_MANY.link();
  }

  private static final class DoubleOfMany {
    static final MethodHandle HANDLE = DOUBLE_OF_MANY.link();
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
      try {
        Shape[] shapes = {LONG_OF_FEW, DOUBLE_OF_FEW, LONG_OF_MANY, DOUBLE_OF_MANY};
        for (Shape shape : shapes) {
          var _ = shape.link();
        }
        MemorySegment harmless = MemorySegment.ofAddress(Bridge.harmless());
        for (int i = 0; i < EARLY_CALLS; i++) {
          callEachShape(harmless);
        }
        for (Shape shape : shapes) {
          shape.linked.set();
        }
      } catch (Throwable unlinked) {
        count = -CALLS_BEFORE_RETRY;
        isLinking = false;
        Log.of(SharedCalls.class).warn("Calls stay on the bridge for now", unlinked);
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
