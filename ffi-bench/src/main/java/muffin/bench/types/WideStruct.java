package muffin.bench.types;

import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.invoke.MethodHandle;
import muffin.api.annotation.Symbol;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** A nested struct of 30 fields, in and out by value. */
public class WideStruct extends Contest {
  interface Functions {
    @Symbol("advance_orbit")
    Orbit advance(Orbit orbit);
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);
  private static final MethodHandle ADVANCE =
      downcall("advance_orbit", FunctionDescriptor.of(Orbit.LAYOUT, Orbit.LAYOUT));

  Orbit orbit = Orbit.sample(1);

  @Benchmark
  public Orbit muffin() {
    return LIB.advance(orbit);
  }

  @Benchmark
  public Orbit ffm() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment struct = arena.allocate(Orbit.LAYOUT);
      orbit.write(struct, 0);
      return Orbit.read((MemorySegment) ADVANCE.invokeExact((SegmentAllocator) arena, struct), 0);
    }
  }
}
