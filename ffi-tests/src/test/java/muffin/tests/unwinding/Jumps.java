package muffin.tests.unwinding;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import muffin.api.TailCall;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.In;
import muffin.api.annotation.Kept;
import muffin.api.annotation.Length;
import muffin.api.annotation.NoReturn;
import muffin.api.annotation.Unwinds;
import muffin.tests.support.CCompiler;

/** The functions of jumps.c. */
@Unwinds
interface Jumps {
  static Path library() {
    return CCompiler.GCC.compile(Jumps.class, "jumps.c", "-lm");
  }

  interface Fatal {
    @NoReturn
    void fail(int code) throws Exception;
  }

  interface Wide {
    @NoReturn
    void fail(
        long a,
        long b,
        long c,
        long d,
        long e,
        long f,
        long g,
        long h,
        long i,
        double x,
        String text);
  }

  interface Failing {
    @Unwinds
    int call(int code);
  }

  interface Body {
    int run(int n) throws TailCall;
  }

  record Pair(long whole, double part) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Big(@Length(5) long[] v) {}

  /** What a test's callback throws. */
  final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(int code) {
      super("code " + code);
    }
  }

  @Critical
  int times_returned();

  void keep(@Kept Fatal fatal);

  int fail_if(int code);

  int fail_with(Fatal fatal, int code);

  @FailsWith(0)
  MemorySegment pointer_or_fail(int code);

  Pair pair_or_fail(int code);

  Big big_or_fail(int code, Big in);

  int fail_deep(int depth);

  double weigh(
      int code,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      double p,
      double q,
      double r,
      double s,
      double t,
      double u,
      double v,
      double w,
      float x,
      byte y);

  double sum_or_fail(int code, int pairs, Object... rest);

  void fail_widely(Wide wide);

  void write_and_fail(int[] numbers, String text, MemorySegment memory);

  void hold_and_fail(@In MemorySegment[] all);

  Fatal kept_handler();

  int on_small_stack(IntUnaryOperator step);

  int through(IntUnaryOperator step, int n);

  int step_and_fail(IntUnaryOperator step);

  Failing failing_function();

  void round_up_and_fail();

  int rounds_to_nearest();

  void fail_on_new_thread();

  int fail_on_full_stack(IntUnaryOperator step);

  long protect(Body body, int n);
}
