package muffin.bench.types;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Variadic;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** A variadic function, through {@code Object...} and through a fixed signature. */
public class VariadicCall extends Contest {
  interface Functions {
    @Symbol("scaled_sum")
    double ofAny(int scale, Object... rest);

    @Variadic(1)
    @Symbol("scaled_sum")
    double ofThree(int scale, int a, long b, double c);
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);
  private static final MethodHandle SCALED_SUM =
      downcall(
          "scaled_sum",
          FunctionDescriptor.of(JAVA_DOUBLE, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_DOUBLE),
          Linker.Option.firstVariadicArg(1));

  int scale = 2;
  int small = 1_000;
  long large = 5_000_000_000L;
  double fraction = 0.25;

  @Benchmark
  public double muffin() {
    return LIB.ofAny(scale, small, large, fraction);
  }

  @Benchmark
  public double fixed() {
    return LIB.ofThree(scale, small, large, fraction);
  }

  @Benchmark
  public double ffm() throws Throwable {
    return (double) SCALED_SUM.invokeExact(scale, small, large, fraction);
  }
}
