package muffin.bench.conventions;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** A direct buffer, and a segment over the same memory. */
public class DirectBuffer extends Contest {
  interface Functions {
    int first_byte(ByteBuffer data);

    int first_byte(MemorySegment data);
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);

  ByteBuffer buffer = ByteBuffer.allocateDirect(64).put(0, (byte) 7);
  MemorySegment memory = MemorySegment.ofBuffer(buffer);

  @Benchmark
  public int muffin() {
    return LIB.first_byte(buffer);
  }

  @Benchmark
  public int segment() {
    return LIB.first_byte(memory);
  }
}
