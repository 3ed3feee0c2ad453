package muffin.bench.types;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.util.Objects.requireNonNull;

import java.lang.foreign.MemorySegment;
import muffin.api.Ptr;
import muffin.bench.peer.Point;
import muffin.bench.program.Contest;
import muffin.core.Session;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Reads an array of structs in native memory. The time is for one element. */
@OperationsPerInvocation(PtrLoop.COUNT)
public class PtrLoop extends Contest {
  static final int COUNT = 1024;

  Ptr<Point> points = Session.auto().alloc(Point.class, COUNT);
  MemorySegment structs = points.segment();

  @Setup
  public void fill() {
    for (int i = 0; i < 2 * COUNT; i++) {
      structs.setAtIndex(JAVA_DOUBLE, i, i);
    }
  }

  @Benchmark
  public double muffin() {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      Point point = requireNonNull(points.get(i));
      sum += point.x() * point.y();
    }
    return sum;
  }

  @Benchmark
  public double ffm() {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      sum += structs.get(JAVA_DOUBLE, 16L * i) * structs.get(JAVA_DOUBLE, 16L * i + 8);
    }
    return sum;
  }
}
