package muffin.header.mapping;

import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;

/** The room that parameters take in a Java method, where a long or a double counts twice. */
final class Slots {
  /** The JVM allows 255, and method handles need some of them. */
  static final int MOST = 240;

  private Slots() {}

  /** Returns the most that the Java type for this shape takes. */
  static int of(Shape shape) {
    return shape instanceof ScalarShape scalar
            && (scalar.size() >= Long.BYTES
                || (scalar.size() == Integer.BYTES && scalar.kind() == ScalarShape.Kind.UNSIGNED))
        ? 2
        : 1;
  }
}
