package muffin.bench.program;

import muffin.bench.peer.Ffm;
import muffin.bench.peer.Muffin;
import org.openjdk.jmh.annotations.Benchmark;

/** A string in, as long as an SQL statement or a small document. */
public class LongTextIn extends Contest {
  String text = "0123456789".repeat(100);

  @Benchmark
  public long muffin() {
    return Muffin.CALLS.textLength(text);
  }

  @Benchmark
  public long ffm() throws Throwable {
    return Ffm.textLength(text);
  }
}
