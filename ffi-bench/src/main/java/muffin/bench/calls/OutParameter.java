package muffin.bench.calls;

import muffin.api.Ref;
import muffin.bench.peer.Ffm;
import muffin.bench.peer.Floor;
import muffin.bench.peer.JavaCpp;
import muffin.bench.peer.Jna;
import muffin.bench.peer.Jni;
import muffin.bench.peer.Jnr;
import muffin.bench.peer.Lwjgl;
import muffin.bench.peer.Muffin;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** An {@code int *} out, into a cell that is reused. */
public class OutParameter extends Contest {
  int number = 0x123456;
  Ref<Integer> high = Ref.empty();
  int[] cell = new int[1];

  @Benchmark
  public int muffin() {
    return Muffin.CALLS.split(number, high) + high.getInt();
  }

  @Benchmark
  public int ffm() throws Throwable {
    return Ffm.split(number);
  }

  @Benchmark
  public int jni() {
    return Jni.split(number, cell) + cell[0];
  }

  @Benchmark
  public int floor() throws Throwable {
    return Floor.split(number);
  }

  @Benchmark
  public int jnr() {
    return Jnr.CALLS.split(number, cell) + cell[0];
  }

  @Benchmark
  public int jna() {
    return Jna.split(number, cell) + cell[0];
  }

  @Benchmark
  public int lwjgl() {
    return Lwjgl.split(number);
  }

  @Benchmark
  public int javacpp() {
    return JavaCpp.split(number, cell) + cell[0];
  }
}
