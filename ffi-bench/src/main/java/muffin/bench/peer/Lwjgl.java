package muffin.bench.peer;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandles;
import org.lwjgl.system.SegmentStack;
import org.lwjgl.system.ffm.FFM;
import org.lwjgl.system.ffm.FFMByValue;
import org.lwjgl.system.ffm.FFMCaptureCallState;
import org.lwjgl.system.ffm.FFMCritical;
import org.lwjgl.system.ffm.FFMName;
import org.lwjgl.system.ffm.FFMNullable;
import org.lwjgl.system.ffm.StructBinder;
import org.lwjgl.system.ffm.UpcallBinder;

/** The main cases through LWJGL's run-time binder, with temporary memory from its stack. */
@SuppressWarnings("restricted")
public final class Lwjgl {
  static {
    FFM.ffmConfig(
        Lwjgl.class,
        FFM.ffmConfigBuilder(MethodHandles.lookup())
            .withSymbolLookup(SymbolLookup.libraryLookup(BenchLibrary.PATH, Arena.global()))
            .build());
  }

  /** The binding. */
  public static final Calls CALLS = FFM.ffmGenerate(Calls.class);

  private Lwjgl() {}

  /** C's {@code point}. */
  public interface Pair {
    StructBinder<Pair> BINDER =
        FFM.ffmStruct(Pair.class).m("x", FFM.float64).m("y", FFM.float64).build();

    double x();

    Pair x(double x);

    double y();

    Pair y(double y);
  }

  /** {@code int (*)(int)}. */
  @FunctionalInterface
  public interface Term {
    UpcallBinder<Term> BINDER = FFM.ffmUpcall(Term.class);

    int apply(int i);
  }

  /** The functions of calls.h. */
  public interface Calls {
    int add(int a, int b);

    long text_length(SegmentStack stack, String text);

    String version_text();

    @FFMByValue
    Pair point_add(SegmentStack stack, @FFMByValue Pair a, @FFMByValue Pair b);

    int split(int number, MemorySegment high);

    long sum_ends(MemorySegment values, int count);

    // A heap segment's address is 0, which LWJGL would take for NULL.
    @FFMCritical(true)
    @FFMName("sum_ends")
    long sumEndsInPlace(@FFMNullable MemorySegment values, int count);

    int fail_with(@FFMCaptureCallState("errno") MemorySegment state, int code);

    int sum_of(MemorySegment term, int count);
  }

  public static long textLength(String text) {
    return CALLS.text_length(SegmentStack.stackGet(), text);
  }

  public static Point pointAdd(Point a, Point b) {
    try (SegmentStack stack = SegmentStack.stackPush()) {
      Pair sum = CALLS.point_add(stack, copy(a, stack), copy(b, stack));
      return new Point(sum.x(), sum.y());
    }
  }

  private static Pair copy(Point point, SegmentStack stack) {
    return Pair.BINDER.malloc(stack).x(point.x()).y(point.y());
  }

  /** {@return the result plus the out parameter} */
  public static int split(int number) {
    try (SegmentStack stack = SegmentStack.stackPush()) {
      MemorySegment high = stack.allocate(JAVA_INT);
      return CALLS.split(number, high) + high.get(JAVA_INT, 0);
    }
  }

  public static long sumEnds(int[] values, int count) {
    try (SegmentStack stack = SegmentStack.stackPush()) {
      return CALLS.sum_ends(stack.allocateFrom(JAVA_INT, values), count);
    }
  }

  public static long sumEndsInPlace(int[] values, int count) {
    return CALLS.sumEndsInPlace(MemorySegment.ofArray(values), count);
  }

  public static int errnoOf(int code) {
    try (SegmentStack stack = SegmentStack.stackPush()) {
      MemorySegment state = stack.allocate(Ffm.CALL_STATE);
      return CALLS.fail_with(state, code) == -1 ? state.get(JAVA_INT, Ffm.ERRNO) : 0;
    }
  }

  public static int sumOf(Term term, int count) {
    try (Arena arena = Arena.ofConfined()) {
      return CALLS.sum_of(Term.BINDER.allocate(arena, term), count);
    }
  }
}
