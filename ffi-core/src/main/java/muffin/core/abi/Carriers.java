package muffin.core.abi;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.ValueLayout;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;

/** The layouts that carry pointers, small scalars and pieces of aggregates. All ABIs share them. */
final class Carriers {
  private Carriers() {}

  static boolean isCarried(Shape shape) {
    return shape instanceof PointerShape
        || (shape instanceof ScalarShape && shape.size() <= Long.BYTES);
  }

  static boolean isFloating(Shape shape) {
    return shape instanceof ScalarShape scalar && scalar.kind() == ScalarShape.Kind.FLOATING;
  }

  static boolean isFloating(ValueLayout layout) {
    return layout instanceof ValueLayout.OfDouble || layout instanceof ValueLayout.OfFloat;
  }

  /** The layout of an argument. */
  static ValueLayout argument(Shape shape, boolean variadic, boolean callback) {
    if (variadic) {
      return isFloating(shape) ? JAVA_DOUBLE : piece(shape.size(), false);
    }
    return callback ? exact(shape) : extended(shape);
  }

  static Lowering.Result result(Shape shape, boolean callback) {
    return new Lowering.CarriedResult(callback ? extended(shape) : exact(shape));
  }

  /** The layout that reads a value, and ignores whatever C left in the rest of its register. */
  static ValueLayout exact(Shape shape) {
    if (isBoolean(shape)) {
      return JAVA_BOOLEAN;
    }
    if (shape.size() < Integer.BYTES) {
      return shape.size() == 1 ? JAVA_BYTE : JAVA_SHORT;
    }
    return piece(shape.size(), isFloating(shape));
  }

  /** Code from clang counts on 32 good bits, and the JDK would extend every byte by its sign. */
  private static ValueLayout extended(Shape shape) {
    return isBoolean(shape) ? JAVA_BOOLEAN : piece(shape.size(), isFloating(shape));
  }

  /** The layout of a register that holds the next of so many bytes. */
  static ValueLayout piece(long bytesLeft, boolean floating) {
    if (bytesLeft <= Integer.BYTES) {
      return floating ? JAVA_FLOAT : JAVA_INT;
    }
    return floating ? JAVA_DOUBLE : JAVA_LONG;
  }

  private static boolean isBoolean(Shape shape) {
    return shape instanceof ScalarShape scalar && scalar.kind() == ScalarShape.Kind.BOOLEAN;
  }
}
