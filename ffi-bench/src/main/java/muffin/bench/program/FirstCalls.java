package muffin.bench.program;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static muffin.bench.peer.Handles.downcall;

import com.sun.jna.Native;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import muffin.api.Ref;
import muffin.bench.peer.BenchLibrary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The first calls of a function that takes a string, an out parameter and a number, with its
 * linking. The library is already bound, and has had one call of another function.
 */
public class FirstCalls extends Contest {
  private static final int CALLS = 10_000;

  /** Who is about to be measured. */
  @Param("muffin")
  public String contender;

  private final MemorySegment text = Arena.ofAuto().allocate(TEXT.length() + 1);

  interface Functions {
    int opening(int number);

    long weigh(String text, Ref<Integer> weight, double scale);
  }

  private static final class Bound {
    static final Functions LIB = BenchLibrary.bind(Functions.class);
  }

  private static final class Linked {
    static final MethodHandle WEIGH =
        downcall("weigh", FunctionDescriptor.of(JAVA_LONG, ADDRESS, ADDRESS, JAVA_DOUBLE));
  }

  private static final class Registered {
    static {
      Native.register(Registered.class, BenchLibrary.PATH.toString());
    }

    static native int opening(int number);

    static native long weigh(String text, int[] weight, double scale);
  }

  @Setup
  public void open() throws Throwable {
    switch (contender) {
      case "ffm", "idle" ->
          downcall("opening", FunctionDescriptor.of(JAVA_INT, JAVA_INT)).invoke(1);
      case "jna" -> Registered.opening(1);
      default -> Bound.LIB.opening(1);
    }
  }

  @Benchmark
  public long muffin() {
    Ref<Integer> weight = Ref.empty();
    long sum = 0;
    for (int i = 0; i < CALLS; i++) {
      sum += Bound.LIB.weigh(TEXT, weight, i) + weight.getInt();
    }
    return sum;
  }

  @Benchmark
  public long ffm() throws Throwable {
    long sum = 0;
    for (int i = 0; i < CALLS; i++) {
      sum += weighByHand(i);
    }
    return sum;
  }

  private static long weighByHand(double scale) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment weight = arena.allocate(JAVA_INT);
      return (long) Linked.WEIGH.invokeExact(arena.allocateFrom(TEXT), weight, scale)
          + weight.get(JAVA_INT, 0);
    }
  }

  /** No linking and no call: only the JDK's store of the string, and one load. */
  @Benchmark
  public long idle() {
    long sum = 0;
    for (int i = 0; i < CALLS; i++) {
      sum += i + storeAndLoad();
    }
    return sum;
  }

  private byte storeAndLoad() {
    text.setString(0, TEXT);
    return text.get(JAVA_BYTE, 0);
  }

  @Benchmark
  public long jna() {
    int[] weight = new int[1];
    long sum = 0;
    for (int i = 0; i < CALLS; i++) {
      sum += Registered.weigh(TEXT, weight, i) + weight[0];
    }
    return sum;
  }
}
