package muffin.bench.calls;

import muffin.bench.peer.Ffm;
import muffin.bench.peer.JavaCpp;
import muffin.bench.peer.Jna;
import muffin.bench.peer.Jni;
import muffin.bench.peer.Jnr;
import muffin.bench.peer.Lwjgl;
import muffin.bench.peer.Muffin;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** {@code int add(int, int)}. Idiomatic FFM is already the floor. */
public class Add extends Contest {
  int left = 1200;
  int right = 34;

  @Benchmark
  public int muffin() {
    return Muffin.CALLS.add(left, right);
  }

  @Benchmark
  public int ffm() throws Throwable {
    return Ffm.add(left, right);
  }

  /** Nothing is left to tune, but the mean needs a figure. */
  @Benchmark
  public int floor() throws Throwable {
    return ffm();
  }

  @Benchmark
  public int jni() {
    return Jni.add(left, right);
  }

  @Benchmark
  public int jnr() {
    return Jnr.CALLS.add(left, right);
  }

  @Benchmark
  public int jna() {
    return Jna.add(left, right);
  }

  @Benchmark
  public int lwjgl() {
    return Lwjgl.CALLS.add(left, right);
  }

  @Benchmark
  public int javacpp() {
    return JavaCpp.add(left, right);
  }
}
