package muffin.bench.calls;

import muffin.bench.peer.Floor;
import muffin.bench.peer.JavaCpp;
import muffin.bench.peer.Jna;
import muffin.bench.peer.Jni;
import muffin.bench.peer.Jnr;
import muffin.bench.peer.Lwjgl;
import muffin.bench.program.TextIn;
import org.openjdk.jmh.annotations.Benchmark;

/** A string of 33 ASCII characters in. */
public class StringIn extends TextIn {
  public StringIn() {
    super(TEXT);
  }

  @Benchmark
  public long jni() {
    return Jni.textLength(text);
  }

  @Benchmark
  public long floor() throws Throwable {
    return Floor.textLength(text);
  }

  @Benchmark
  public long jnr() {
    return Jnr.CALLS.text_length(text);
  }

  @Benchmark
  public long jna() {
    return Jna.text_length(text);
  }

  @Benchmark
  public long lwjgl() {
    return Lwjgl.textLength(text);
  }

  @Benchmark
  public long javacpp() {
    return JavaCpp.text_length(text);
  }
}
