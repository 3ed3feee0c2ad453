package muffin.bench.calls;

import muffin.bench.peer.Ffm;
import muffin.bench.peer.Floor;
import muffin.bench.peer.JavaCpp;
import muffin.bench.peer.Jna;
import muffin.bench.peer.Jni;
import muffin.bench.peer.Lwjgl;
import muffin.bench.peer.Muffin;
import muffin.bench.peer.Point;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** Two structs of two doubles in, and one out. */
public class StructByValue extends Contest {
  Point left = new Point(1, 2);
  Point right = new Point(30, 400);

  /** A limit, and no way to call: the second half of the result is dropped, and made up in Java. */
  @Benchmark
  public Point half() throws Throwable {
    return new Point(Floor.halfOfPointAdd(left, right), left.y() + right.y());
  }

  @Benchmark
  public Point muffin() {
    return Muffin.CALLS.pointAdd(left, right);
  }

  @Benchmark
  public Point ffm() throws Throwable {
    return Ffm.pointAdd(left, right);
  }

  @Benchmark
  public Point jni() {
    return Jni.pointAdd(left, right);
  }

  @Benchmark
  public Point floor() throws Throwable {
    return Floor.pointAdd(left, right);
  }

  @Benchmark
  public Point jna() {
    return Jna.pointAdd(left, right);
  }

  @Benchmark
  public Point lwjgl() {
    return Lwjgl.pointAdd(left, right);
  }

  @Benchmark
  public Point javacpp() {
    return JavaCpp.pointAdd(left, right);
  }
}
