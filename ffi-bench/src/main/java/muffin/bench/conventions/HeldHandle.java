package muffin.bench.conventions;

import muffin.api.Handle;
import muffin.api.Ptr;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import muffin.core.Session;
import org.openjdk.jmh.annotations.Benchmark;

/** A handle, and a pointer of a shared session: no thread can close either during the call. */
public class HeldHandle extends Contest {
  interface Counter extends Handle {}

  interface Functions {
    Counter counter_get();

    int counter_value(Counter counter);

    int counter_value(Ptr<Integer> counter);
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);

  Counter handle = LIB.counter_get();
  Ptr<Integer> pointer = Session.shared().copyOf(Integer.class, 7);

  @Benchmark
  public int muffin() {
    return LIB.counter_value(handle);
  }

  @Benchmark
  public int ptr() {
    return LIB.counter_value(pointer);
  }
}
