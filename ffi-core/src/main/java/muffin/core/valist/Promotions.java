package muffin.core.valist;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.MemorySegment;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import org.jspecify.annotations.Nullable;

/** C's default argument promotions: narrow integers go as int, and float as double. */
final class Promotions {
  private Promotions() {}

  static Shape of(Shape shape) {
    if (isFloat(shape)) {
      return CTypes.DOUBLE.shape();
    }
    return shape instanceof ScalarShape && shape.size() < Integer.BYTES
        ? CTypes.INT.shape()
        : shape;
  }

  /** Promotes in place a value that was written in its own width. */
  static void widen(Shape shape, MemorySegment memory, long offset) {
    if (isFloat(shape)) {
      memory.set(JAVA_DOUBLE, offset, memory.get(JAVA_FLOAT, offset));
    } else if (shape instanceof ScalarShape scalar && scalar.size() < Integer.BYTES) {
      int value =
          scalar.size() == 1 ? memory.get(JAVA_BYTE, offset) : memory.get(JAVA_SHORT, offset);
      int mask =
          scalar.kind() == ScalarShape.Kind.SIGNED ? -1 : (1 << (scalar.size() * Byte.SIZE)) - 1;
      memory.set(JAVA_INT, offset, value & mask);
    }
  }

  /** Reads a promoted value. All platforms are little-endian, so an integer narrows by itself. */
  static <T> @Nullable T read(CType<T> type, MemorySegment value) {
    if (isFloat(type.shape())) {
      value.set(JAVA_FLOAT, 0, (float) value.get(JAVA_DOUBLE, 0));
    }
    return type.read(value, 0);
  }

  /** The bytes that a value takes in a list. */
  static long slotSize(Shape shape) {
    return Math.ceilDiv(shape.size(), Long.BYTES) * Long.BYTES;
  }

  private static boolean isFloat(Shape shape) {
    return shape instanceof ScalarShape scalar
        && scalar.kind() == ScalarShape.Kind.FLOATING
        && scalar.size() == Float.BYTES;
  }
}
