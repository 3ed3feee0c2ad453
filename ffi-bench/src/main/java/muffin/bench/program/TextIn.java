package muffin.bench.program;

import muffin.bench.peer.Ffm;
import muffin.bench.peer.Muffin;
import org.openjdk.jmh.annotations.Benchmark;

/** A string in, by Muffin and by FFM. A subclass chooses the string. */
public abstract class TextIn extends Contest {
  /** What is passed. */
  protected String text;

  /** Makes a contest that passes this text. */
  protected TextIn(String text) {
    this.text = text;
  }

  @Benchmark
  public long muffin() {
    return Muffin.CALLS.textLength(text);
  }

  @Benchmark
  public long ffm() throws Throwable {
    return Ffm.textLength(text);
  }
}
