package muffin.bench.program;

import java.lang.invoke.MethodHandle;
import muffin.bench.peer.Ffm;
import muffin.bench.peer.Muffin;
import org.openjdk.jmh.annotations.Benchmark;

/** {@code int add(int, int)}, with the binding or the handle in an instance field. */
public class AddFromField extends Contest {
  Muffin.Calls calls = Muffin.CALLS;
  MethodHandle add = Ffm.ADD;
  int left = 1200;
  int right = 34;

  @Benchmark
  public int muffin() {
    return calls.add(left, right);
  }

  @Benchmark
  public int ffm() throws Throwable {
    return (int) add.invokeExact(left, right);
  }
}
