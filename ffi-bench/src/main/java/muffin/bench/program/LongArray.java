package muffin.bench.program;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.stream.IntStream;
import muffin.api.annotation.Symbol;
import muffin.bench.peer.BenchLibrary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** An array of any size, copied to C and back. */
public class LongArray extends Contest {
  @Param("1024")
  public int bytes;

  int[] values;

  interface Functions {
    @Symbol("swap_ends")
    void swapEnds(int[] values, int count);
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);
  private static final MethodHandle SWAP_ENDS =
      downcall("swap_ends", FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT));

  @Setup
  public void fill() {
    values = IntStream.range(0, bytes / 4).toArray();
  }

  @Benchmark
  public int[] muffin() {
    LIB.swapEnds(values, values.length);
    return values;
  }

  @Benchmark
  public int[] ffm() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment copy = arena.allocateFrom(JAVA_INT, values);
      SWAP_ENDS.invokeExact(copy, values.length);
      MemorySegment.copy(copy, JAVA_INT, 0, values, 0, values.length);
      return values;
    }
  }
}
