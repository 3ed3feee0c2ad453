package muffin.types.std.convention;

import java.util.OptionalInt;

/** Reads a position among C's parameters from an annotation. */
final class Positions {
  private Positions() {}

  static OptionalInt of(int written) {
    return written == Integer.MIN_VALUE ? OptionalInt.empty() : OptionalInt.of(written);
  }
}
