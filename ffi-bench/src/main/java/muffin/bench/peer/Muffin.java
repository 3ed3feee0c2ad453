package muffin.bench.peer;

import java.util.function.IntUnaryOperator;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.Critical;
import muffin.api.annotation.In;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;

/** The main cases through Muffin, written as the manual would. */
public final class Muffin {
  /** The binding. */
  public static final Calls CALLS = BenchLibrary.bind(Calls.class);

  private Muffin() {}

  /** The functions of calls.h. */
  public interface Calls {
    int add(int a, int b);

    @Symbol("text_length")
    @C("long")
    long textLength(String text);

    @Symbol("version_text")
    String versionText();

    @Symbol("point_add")
    Point pointAdd(Point a, Point b);

    int split(int number, Ref<Integer> high);

    @Symbol("sum_ends")
    long sumEnds(@In int[] values, int count);

    @Critical
    @Symbol("sum_ends")
    long sumEndsInPlace(@In int[] values, int count);

    @SetsErrno
    @Symbol("fail_with")
    int failWith(int code);

    @Symbol("sum_of")
    int sumOf(IntUnaryOperator term, int count);
  }
}
