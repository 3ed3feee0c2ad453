package muffin.tests.safety;

import muffin.api.annotation.Kept;
import muffin.api.annotation.OnException;
import muffin.api.annotation.Symbol;

/** The functions of stack.c. */
interface Stack {
  interface Step {
    @OnException(-7)
    int take(int n);
  }

  interface Real {
    @OnException(3)
    double get();
  }

  record Big(long a, long b, long c, long d, long e) {}

  interface Aggregate {
    Big get();
  }

  int apply(Step step, int n);

  void keep(@Kept Step step);

  int fire(int n);

  int sink(Step step);

  @Symbol("wrong_answers_on_small_stack")
  int wrongAnswersOnSmallStack(Step step);

  @Symbol("fallbacks_on_small_stack")
  int fallbacksOnSmallStack(Step number, Real real, Aggregate aggregate);
}
