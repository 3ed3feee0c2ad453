package muffin.bench.program;

import muffin.bench.peer.Ffm;
import muffin.bench.peer.Muffin;
import org.openjdk.jmh.annotations.Benchmark;

/** A string in, of 33 characters that take one, two and three bytes. */
public class NonAsciiIn extends Contest {
  String text = "Grüße aus Köln, Αθήνα und 東京 2024";

  @Benchmark
  public long muffin() {
    return Muffin.CALLS.textLength(text);
  }

  @Benchmark
  public long ffm() throws Throwable {
    return Ffm.textLength(text);
  }
}
