package muffin.bench.types;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import muffin.api.Ptr;
import muffin.api.View;
import muffin.bench.peer.Ffm;
import muffin.bench.peer.Point;
import muffin.bench.program.Contest;
import muffin.core.Session;
import org.openjdk.jmh.annotations.Benchmark;

/** Reads one field and writes another, through a view and through constant {@link VarHandle}s. */
public class ViewField extends Contest {
  interface Coordinates {
    double x();

    void y(double y);
  }

  interface PointView extends Coordinates, View<Point> {}

  /** The least that any object in front of a segment can do. */
  record Wrapper(MemorySegment struct) implements Coordinates {
    @Override
    public double x() {
      return (double) X.get(struct, 0L);
    }

    @Override
    public void y(double y) {
      Y.set(struct, 0L, y);
    }
  }

  private static final VarHandle X = Ffm.POINT.varHandle(MemoryLayout.PathElement.groupElement(0));
  private static final VarHandle Y = Ffm.POINT.varHandle(MemoryLayout.PathElement.groupElement(1));

  Ptr<Point> point = Session.auto().copyOf(Point.class, new Point(3, 4));
  PointView view = point.view(PointView.class);
  MemorySegment struct = point.segment();
  Coordinates wrapper = new Wrapper(struct);

  @Benchmark
  public double muffin() {
    double x = view.x();
    view.y(x);
    return x;
  }

  @Benchmark
  public double wrapped() {
    double x = wrapper.x();
    wrapper.y(x);
    return x;
  }

  @Benchmark
  public double ffm() {
    double x = (double) X.get(struct, 0L);
    Y.set(struct, 0L, x);
    return x;
  }
}
