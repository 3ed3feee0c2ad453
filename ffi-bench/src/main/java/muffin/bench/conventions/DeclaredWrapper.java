package muffin.bench.conventions;

import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import muffin.types.std.CheckedBy;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;
import org.openjdk.jmh.annotations.Benchmark;

/** A length, an out result and a status: declared as conventions, and wrapped by hand. */
public class DeclaredWrapper extends Contest {
  interface Functions {
    @CheckedBy("ok")
    @OutResult
    @Symbol("ends_of")
    int declared(@Sized @In byte[] data);

    int ends_of(@In byte[] data, @C("size_t") long size, @Out Ref<Integer> sum);

    default int wrapped(byte[] data) {
      Ref<Integer> sum = Ref.empty();
      ok(ends_of(data, data.length, sum));
      return sum.getInt();
    }

    private void ok(int status) {
      if (status != 0) {
        throw new IllegalStateException("status " + status);
      }
    }
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);

  byte[] data = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};

  @Benchmark
  public int muffin() {
    return LIB.declared(data);
  }

  @Benchmark
  public int wrapped() {
    return LIB.wrapped(data);
  }
}
