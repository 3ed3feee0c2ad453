package muffin.bench.types;

import static java.lang.foreign.MemoryLayout.sequenceLayout;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.Symbol;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** A nested struct of 120 fields, in and out by reference. */
@SuppressWarnings("restricted")
public class HugeStruct extends Contest {
  /** Four times 30 fields. */
  public record Cluster(Orbit north, Orbit east, Orbit south, Orbit west) {}

  interface Functions {
    @Symbol("advance_cluster")
    @ByRef
    Cluster advance(@ByRef Cluster cluster);
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);
  private static final long ORBIT = Orbit.LAYOUT.byteSize();
  private static final MemoryLayout CLUSTER = sequenceLayout(4, Orbit.LAYOUT);
  private static final MethodHandle ADVANCE =
      downcall(
          "advance_cluster", FunctionDescriptor.of(ADDRESS.withTargetLayout(CLUSTER), ADDRESS));

  Cluster cluster =
      new Cluster(Orbit.sample(1), Orbit.sample(31), Orbit.sample(61), Orbit.sample(91));

  @Benchmark
  public Cluster muffin() {
    return LIB.advance(cluster);
  }

  @Benchmark
  public Cluster ffm() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment struct = arena.allocate(CLUSTER);
      cluster.north().write(struct, 0);
      cluster.east().write(struct, ORBIT);
      cluster.south().write(struct, 2 * ORBIT);
      cluster.west().write(struct, 3 * ORBIT);
      MemorySegment next = (MemorySegment) ADVANCE.invokeExact(struct);
      return new Cluster(
          Orbit.read(next, 0),
          Orbit.read(next, ORBIT),
          Orbit.read(next, 2 * ORBIT),
          Orbit.read(next, 3 * ORBIT));
    }
  }
}
