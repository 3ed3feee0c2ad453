package muffin.tests.callbacks;

import java.nio.file.Path;
import muffin.api.Ptr;
import muffin.api.annotation.Kept;
import muffin.api.annotation.OnException;
import muffin.tests.support.CCompiler;

/** The functions of stress.c. */
interface Stress {
  static Path library() {
    return CCompiler.GCC.compile(Stress.class, "stress.c");
  }

  interface Step {
    @OnException(-1)
    int take(int n);
  }

  interface Name {
    String of(int n);
  }

  record Named(int id, String name) {}

  interface Namer {
    Named of(int n);
  }

  void keep(@Kept Step step);

  int fire(int n);

  int fire_with(String text, int n);

  int fire_thrice();

  int fire_on_thread(int n);

  int apply(Step step, int n);

  int apply_stored(Ptr<Step> step, int n);

  int moves(Name name);

  int moves_on_thread(Name name);

  int member_moves(Namer namer);

  int scribble(Name name, int value);

  void reverse(Step[] all, int count);
}
