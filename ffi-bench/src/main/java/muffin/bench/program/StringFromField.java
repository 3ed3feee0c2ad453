package muffin.bench.program;

import java.lang.foreign.Arena;
import java.lang.invoke.MethodHandle;
import muffin.bench.peer.Ffm;
import muffin.bench.peer.Muffin;
import org.openjdk.jmh.annotations.Benchmark;

/** A string in, with the binding or the handle in an instance field. */
public class StringFromField extends Contest {
  Muffin.Calls calls = Muffin.CALLS;
  MethodHandle textLength = Ffm.TEXT_LENGTH;
  String text = TEXT;

  @Benchmark
  public long muffin() {
    return calls.textLength(text);
  }

  @Benchmark
  public long ffm() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      return (long) textLength.invokeExact(arena.allocateFrom(text));
    }
  }
}
