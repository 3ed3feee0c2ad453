package muffin.header.mapping;

import com.palantir.javapoet.CodeBlock;

/** Numbers as Java source. */
final class Literals {
  private Literals() {}

  static boolean fitsInt(long value) {
    return value == (int) value;
  }

  static String integer(long value) {
    return value + (fitsInt(value) ? "" : "L");
  }

  static CodeBlock floating(double value, boolean isFloat) {
    Class<?> box = isFloat ? Float.class : Double.class;
    if (Double.isNaN(value)) {
      return CodeBlock.of("$T.NaN", box);
    }
    if (Double.isInfinite(value)) {
      return CodeBlock.of(value > 0 ? "$T.POSITIVE_INFINITY" : "$T.NEGATIVE_INFINITY", box);
    }
    return CodeBlock.of("$L", isFloat ? (float) value + "f" : Double.toString(value));
  }
}
