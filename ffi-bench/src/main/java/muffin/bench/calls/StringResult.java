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
import org.openjdk.jmh.annotations.Benchmark;

/** A string of 33 ASCII characters out. */
public class StringResult extends Contest {

  @Benchmark
  public String muffin() {
    return Muffin.CALLS.versionText();
  }

  @Benchmark
  public String ffm() throws Throwable {
    return Ffm.versionText();
  }

  @Benchmark
  public String jni() {
    return Jni.versionText();
  }

  @Benchmark
  public String floor() throws Throwable {
    return Floor.versionText();
  }

  @Benchmark
  public String jnr() {
    return Jnr.CALLS.version_text();
  }

  @Benchmark
  public String jna() {
    return Jna.version_text();
  }

  @Benchmark
  public String lwjgl() {
    return Lwjgl.CALLS.version_text();
  }

  @Benchmark
  public String javacpp() {
    return JavaCpp.version_text();
  }
}
