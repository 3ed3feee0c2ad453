package muffin.bench.peer;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.invoke.MethodHandle;
import java.util.function.IntUnaryOperator;

/**
 * The main cases in FFM tuned by hand, with no checks: a reused stack of scratch memory, addresses
 * as {@code long}, a small struct as its registers, and one callback stub for all lambdas.
 */
@SuppressWarnings("restricted")
public final class Floor {
  private static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private static final MethodHandle TEXT_LENGTH =
      downcall("text_length", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));
  private static final MethodHandle VERSION_TEXT =
      downcall("version_text", FunctionDescriptor.of(JAVA_LONG));
  private static final MethodHandle POINT_ADD =
      downcall(
          "point_add",
          FunctionDescriptor.of(Ffm.POINT, JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE));
  private static final MethodHandle HALF_OF_POINT_ADD =
      downcall(
          "point_add",
          FunctionDescriptor.of(JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE));
  private static final MethodHandle SPLIT =
      downcall("split", FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG));
  private static final MethodHandle SUM_ENDS =
      downcall("sum_ends", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_INT));
  private static final MethodHandle SUM_OF =
      downcall("sum_of", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_INT));

  private static final Slot SLOT = new Slot();
  private static final long STUB = Ffm.stub(SLOT, Arena.global()).address();

  private Floor() {}

  public static long textLength(String text) throws Throwable {
    Scratch scratch = SCRATCH.get();
    long bytes = scratch.push(3L * text.length() + 1);
    try {
      MEMORY.setString(bytes, text);
      return (long) TEXT_LENGTH.invokeExact(bytes);
    } finally {
      scratch.top = bytes;
    }
  }

  public static String versionText() throws Throwable {
    return MEMORY.getString((long) VERSION_TEXT.invokeExact());
  }

  public static Point pointAdd(Point a, Point b) throws Throwable {
    Scratch scratch = SCRATCH.get();
    long result = scratch.push(16);
    try {
      SegmentAllocator inScratch = SegmentAllocator.prefixAllocator(MEMORY.asSlice(result, 16));
      MemorySegment sum =
          (MemorySegment) POINT_ADD.invokeExact(inScratch, a.x(), a.y(), b.x(), b.y());
      return new Point(sum.get(JAVA_DOUBLE, 0), sum.get(JAVA_DOUBLE, 8));
    } finally {
      scratch.top = result;
    }
  }

  public static double halfOfPointAdd(Point a, Point b) throws Throwable {
    return (double) HALF_OF_POINT_ADD.invokeExact(a.x(), a.y(), b.x(), b.y());
  }

  /** {@return the result plus the out parameter} */
  public static int split(int number) throws Throwable {
    Scratch scratch = SCRATCH.get();
    long high = scratch.push(4);
    try {
      return (int) SPLIT.invokeExact(number, high) + MEMORY.get(JAVA_INT, high);
    } finally {
      scratch.top = high;
    }
  }

  public static long sumEnds(int[] values, int count) throws Throwable {
    Scratch scratch = SCRATCH.get();
    long copy = scratch.push(4L * values.length);
    try {
      MemorySegment.copy(values, 0, MEMORY, JAVA_INT, copy, values.length);
      return (long) SUM_ENDS.invokeExact(copy, count);
    } finally {
      scratch.top = copy;
    }
  }

  public static int errnoOf(int code) throws Throwable {
    Scratch scratch = SCRATCH.get();
    long state = scratch.push(Ffm.CALL_STATE.byteSize());
    try {
      int result =
          (int) Ffm.FAIL_WITH.invokeExact(MEMORY.asSlice(state, Ffm.CALL_STATE.byteSize()), code);
      return result == -1 ? MEMORY.get(JAVA_INT, state + Ffm.ERRNO) : 0;
    } finally {
      scratch.top = state;
    }
  }

  /** Serves one thread at a time. */
  public static int sumOf(IntUnaryOperator term, int count) throws Throwable {
    SLOT.term = term;
    return (int) SUM_OF.invokeExact(STUB, count);
  }

  private static final class Scratch {
    long top = Arena.global().allocate(64 * 1024, 64).address();

    long push(long size) {
      long start = top;
      top = start + ((size + 15) & -16);
      return start;
    }
  }

  private static final class Slot implements IntUnaryOperator {
    IntUnaryOperator term = IntUnaryOperator.identity();

    @Override
    public int applyAsInt(int i) {
      return term.applyAsInt(i);
    }
  }
}
