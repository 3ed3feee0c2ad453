package muffin.bench.types;

import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The same as {@link ViewField}, in a loop, where the JIT can check the receiver once. */
@OperationsPerInvocation(ViewLoop.COUNT)
public class ViewLoop extends Contest {
  static final int COUNT = 1024;

  ViewField field = new ViewField();

  @Benchmark
  public double muffin() {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      sum += field.muffin();
    }
    return sum;
  }

  @Benchmark
  public double ffm() {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      sum += field.ffm();
    }
    return sum;
  }
}
