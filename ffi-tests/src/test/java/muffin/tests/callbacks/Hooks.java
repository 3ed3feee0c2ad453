package muffin.tests.callbacks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import muffin.api.annotation.C;
import muffin.api.annotation.Kept;
import muffin.api.annotation.OnException;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import muffin.tests.support.CCompiler;

/** The functions of hooks.c. */
interface Hooks {
  interface Step {
    @OnException(-99)
    int take(int n) throws IOException;
  }

  static Path library() {
    return CCompiler.GCC.compile(Hooks.class, "hooks.c");
  }

  static Hooks bind() {
    return Library.load(library()).bind(Hooks.class);
  }

  int apply(Step f, int n);

  void applyToEach(Step f, int[] values, int count);

  @Symbol("applyToEach")
  void applyPlainToEach(IntUnaryOperator f, int[] values, int count);

  void keep(@Kept Step f);

  @Symbol("keep")
  void keepUnmarked(Step f);

  int fire(int n);

  void fireForEach(int[] values, int count);

  int fireThenApply(Step f);

  Step keptNow();

  long addressOf(Step f);

  Step negation();

  @C("int")
  boolean isNegation(Step f);

  void keepUntilDestroyed(@Kept Step f, @Kept Runnable destructor);

  void destroyKept();

  long applyOnThreads(Step f, int threads, int calls);

  void applyAsThreadEnds(Step f);
}
