package muffin.bench.calls;

import muffin.bench.peer.Ffm;
import muffin.bench.peer.Floor;
import muffin.bench.peer.JavaCpp;
import muffin.bench.peer.Jna;
import muffin.bench.peer.Jni;
import muffin.bench.peer.Jnr;
import muffin.bench.peer.Lwjgl;
import muffin.bench.peer.Muffin;
import muffin.bench.program.Contest;
import muffin.core.Errno;
import org.openjdk.jmh.annotations.Benchmark;

/** A call that fails, and its errno. */
public class ErrnoCaptured extends Contest {
  int code = 22;

  @Benchmark
  public int muffin() {
    return Muffin.CALLS.failWith(code) == -1 ? Errno.last() : 0;
  }

  @Benchmark
  public int ffm() throws Throwable {
    return Ffm.errnoOf(code);
  }

  @Benchmark
  public int jni() {
    return Jni.errnoOf(code);
  }

  @Benchmark
  public int floor() throws Throwable {
    return Floor.errnoOf(code);
  }

  @Benchmark
  public int jnr() {
    return Jnr.CALLS.fail_with(code) == -1 ? Jnr.RUNTIME.getLastError() : 0;
  }

  @Benchmark
  public int jna() {
    return Jna.errnoOf(code);
  }

  @Benchmark
  public int lwjgl() {
    return Lwjgl.errnoOf(code);
  }

  @Benchmark
  public int javacpp() {
    return JavaCpp.errnoOf(code);
  }
}
