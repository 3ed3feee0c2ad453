package muffin.bench.calls;

import java.util.stream.IntStream;
import muffin.bench.peer.Ffm;
import muffin.bench.peer.JavaCpp;
import muffin.bench.peer.Jna;
import muffin.bench.peer.Jni;
import muffin.bench.peer.Jnr;
import muffin.bench.peer.Lwjgl;
import muffin.bench.peer.Muffin;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * An {@code int[1024]} in, with no copy. Idiomatic FFM is already the floor; JNR-FFI and JNA copy.
 */
public class ArrayInPlace extends Contest {
  int[] values = IntStream.rangeClosed(1, 1024).toArray();

  @Benchmark
  public long muffin() {
    return Muffin.CALLS.sumEndsInPlace(values, values.length);
  }

  @Benchmark
  public long ffm() throws Throwable {
    return Ffm.sumEndsInPlace(values, values.length);
  }

  /** Nothing is left to tune, but the mean needs a figure. */
  @Benchmark
  public long floor() throws Throwable {
    return ffm();
  }

  @Benchmark
  public long jni() {
    return Jni.sumEndsInPlace(values, values.length);
  }

  @Benchmark
  public long jnr() {
    return Jnr.CALLS.sum_ends(values, values.length);
  }

  @Benchmark
  public long jna() {
    return Jna.sum_ends(values, values.length);
  }

  @Benchmark
  public long lwjgl() {
    return Lwjgl.sumEndsInPlace(values, values.length);
  }

  @Benchmark
  public long javacpp() {
    return JavaCpp.sumEndsInPlace(values, values.length);
  }
}
