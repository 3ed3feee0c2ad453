package muffin.bench.types;

import static java.lang.foreign.MemoryLayout.paddingLayout;
import static java.lang.foreign.MemoryLayout.structLayout;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.invoke.MethodHandle;
import muffin.api.annotation.Symbol;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.peer.Ffm;
import muffin.bench.peer.Point;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** A struct three levels deep, by value. */
public class NestedStruct extends Contest {
  record Line(Point from, Point to) {}

  record Stroke(Line path, int width) {}

  interface Functions {
    @Symbol("stroke_area")
    double area(Stroke stroke);
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);
  private static final StructLayout STROKE =
      structLayout(structLayout(Ffm.POINT, Ffm.POINT), JAVA_INT, paddingLayout(4));
  private static final MethodHandle AREA =
      downcall("stroke_area", FunctionDescriptor.of(JAVA_DOUBLE, STROKE));

  Stroke stroke = new Stroke(new Line(new Point(1, 2), new Point(30, 500)), 7);

  @Benchmark
  public double muffin() {
    return LIB.area(stroke);
  }

  @Benchmark
  public double ffm() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment struct = arena.allocate(STROKE);
      Line path = stroke.path();
      struct.set(JAVA_DOUBLE, 0, path.from().x());
      struct.set(JAVA_DOUBLE, 8, path.from().y());
      struct.set(JAVA_DOUBLE, 16, path.to().x());
      struct.set(JAVA_DOUBLE, 24, path.to().y());
      struct.set(JAVA_INT, 32, stroke.width());
      return (double) AREA.invokeExact(struct);
    }
  }
}
