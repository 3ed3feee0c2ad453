package muffin.tests.conventions;

import muffin.api.Handle;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.core.Library;
import muffin.tests.support.CCompiler;

/** The part of conventions.c that makes, counts and frees. */
interface Boxes {
  @C("struct box")
  interface Box extends Handle {}

  int take_frees();

  int take_misuses();

  int take_entries();

  int live_count();

  @FreeWith("box_free")
  Box box_new(int value);

  int box_value(Box box);

  static Library library() {
    return Library.load(CCompiler.GCC.compile(Boxes.class, "conventions.c"));
  }

  /** Binds an interface, with the counters at zero. */
  static <T extends Boxes> T bind(Class<T> type) {
    T bound = library().bind(type);
    bound.take_frees();
    bound.take_misuses();
    bound.take_entries();
    return bound;
  }
}
