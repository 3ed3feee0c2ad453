package muffin.bench.peer;

import static java.lang.foreign.MemoryLayout.structLayout;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.StructLayout;
import java.lang.invoke.MethodHandle;
import java.util.function.IntUnaryOperator;

/** The main cases in idiomatic FFM: a {@code static final} handle and a confined arena. */
@SuppressWarnings("restricted")
public final class Ffm {
  /** The layout of a {@link Point}. */
  public static final StructLayout POINT = structLayout(JAVA_DOUBLE, JAVA_DOUBLE);

  public static final MethodHandle ADD =
      downcall("add", FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT));
  public static final MethodHandle TEXT_LENGTH =
      downcall("text_length", FunctionDescriptor.of(JAVA_LONG, ADDRESS));

  static final StructLayout CALL_STATE = Linker.Option.captureStateLayout();
  static final long ERRNO = CALL_STATE.byteOffset(MemoryLayout.PathElement.groupElement("errno"));
  static final MethodHandle FAIL_WITH =
      downcall(
          "fail_with",
          FunctionDescriptor.of(JAVA_INT, JAVA_INT),
          Linker.Option.captureCallState("errno"));

  private static final MethodHandle VERSION_TEXT =
      downcall("version_text", FunctionDescriptor.of(ADDRESS));
  private static final MethodHandle POINT_ADD =
      downcall("point_add", FunctionDescriptor.of(POINT, POINT, POINT));
  private static final MethodHandle SPLIT =
      downcall("split", FunctionDescriptor.of(JAVA_INT, JAVA_INT, ADDRESS));
  private static final MethodHandle SUM_ENDS =
      downcall("sum_ends", FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_INT));
  private static final MethodHandle SUM_ENDS_IN_PLACE =
      downcall(
          "sum_ends",
          FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_INT),
          Linker.Option.critical(true));
  private static final MethodHandle SUM_OF =
      downcall("sum_of", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT));
  private static final MethodHandle APPLY = Handles.applyAsInt();

  private Ffm() {}

  public static int add(int a, int b) throws Throwable {
    return (int) ADD.invokeExact(a, b);
  }

  public static long textLength(String text) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      return (long) TEXT_LENGTH.invokeExact(arena.allocateFrom(text));
    }
  }

  public static String versionText() throws Throwable {
    return ((MemorySegment) VERSION_TEXT.invokeExact()).reinterpret(Long.MAX_VALUE).getString(0);
  }

  public static Point pointAdd(Point a, Point b) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment sum =
          (MemorySegment)
              POINT_ADD.invokeExact((SegmentAllocator) arena, copy(a, arena), copy(b, arena));
      return new Point(sum.get(JAVA_DOUBLE, 0), sum.get(JAVA_DOUBLE, 8));
    }
  }

  private static MemorySegment copy(Point point, Arena arena) {
    MemorySegment struct = arena.allocate(POINT);
    struct.set(JAVA_DOUBLE, 0, point.x());
    struct.set(JAVA_DOUBLE, 8, point.y());
    return struct;
  }

  /** {@return the result plus the out parameter} */
  public static int split(int number) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment high = arena.allocate(JAVA_INT);
      return (int) SPLIT.invokeExact(number, high) + high.get(JAVA_INT, 0);
    }
  }

  public static long sumEnds(int[] values, int count) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      return (long) SUM_ENDS.invokeExact(arena.allocateFrom(JAVA_INT, values), count);
    }
  }

  public static long sumEndsInPlace(int[] values, int count) throws Throwable {
    return (long) SUM_ENDS_IN_PLACE.invokeExact(MemorySegment.ofArray(values), count);
  }

  public static int errnoOf(int code) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment state = arena.allocate(CALL_STATE);
      return (int) FAIL_WITH.invokeExact(state, code) == -1 ? state.get(JAVA_INT, ERRNO) : 0;
    }
  }

  public static int sumOf(IntUnaryOperator term, int count) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      return sumOf(stub(term, arena), count);
    }
  }

  public static int sumOf(MemorySegment stub, int count) throws Throwable {
    return (int) SUM_OF.invokeExact(stub, count);
  }

  public static MemorySegment stub(IntUnaryOperator term, Arena arena) {
    return Handles.upcall(APPLY.bindTo(term), arena);
  }
}
