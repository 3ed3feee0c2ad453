package muffin.types.std.number;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Sampler;
import muffin.api.shape.ScalarShape;

/** Ranges and unboxed conversions for the integers of up to 8 bytes. */
public final class Integers {
  private static final MethodHandle AND =
      Handles.function(MethodHandles.lookup(), "and", long.class, long.class, long.class);

  private Integers() {}

  /**
   * Returns a type whose conversions see the integer as a long.
   *
   * @param toC gives a long, of which the low bits are kept
   * @param fromC takes the true value; the bits, for an unsigned integer of 8 bytes
   */
  public static <T> CType<T> converted(ScalarShape shape, MethodHandle toC, MethodHandle fromC) {
    CType<?> base = CTypes.scalar(shape);
    MethodHandle extended =
        shape.kind() == ScalarShape.Kind.UNSIGNED && shape.size() < Long.BYTES
            ? MethodHandles.filterReturnValue(masking(allBits(shape)), fromC)
            : fromC;
    return base.map(
        Handles.cast(toC, base.javaType(), toC.type().parameterType(0)),
        Handles.cast(extended, fromC.type().returnType(), base.javaType()));
  }

  /** Returns the integer as a long, with no range check. */
  public static CType<Long> asLong(ScalarShape shape) {
    return converted(shape, MethodHandles.identity(long.class), MethodHandles.identity(long.class));
  }

  /** Returns the shape of a type that is to hold constants. */
  public static ScalarShape shapeOf(CType<?> integer) {
    if (integer.shape() instanceof ScalarShape shape
        && shape.kind() != ScalarShape.Kind.FLOATING
        && shape.size() <= Long.BYTES) {
      return shape;
    }
    throw new IllegalArgumentException(
        integer.shape().declare("") + " is not an integer of up to 8 bytes");
  }

  /**
   * Returns the value of a constant in a type. Java's 0xFFFFFFFF is -1, and fits 32 unsigned bits.
   */
  public static long literal(long value, ScalarShape shape) {
    boolean isUnsignedInt =
        shape.size() == Integer.BYTES && shape.kind() == ScalarShape.Kind.UNSIGNED;
    return isUnsignedInt && value == (int) value
        ? Integer.toUnsignedLong((int) value)
        : checked(value, min(shape), max(shape), shape.name());
  }

  public static long allBits(ScalarShape shape) {
    return shape.kind() == ScalarShape.Kind.BOOLEAN
        ? 1
        : -1L >>> (Long.SIZE - shape.size() * Byte.SIZE);
  }

  public static long sample(ScalarShape shape, Sampler.Choices choices) {
    return choices.between(min(shape), max(shape));
  }

  static long min(ScalarShape shape) {
    return isHeldSigned(shape) ? ~max(shape) : 0;
  }

  static long max(ScalarShape shape) {
    return isHeldSigned(shape) ? allBits(shape) >>> 1 : allBits(shape);
  }

  static long checked(long value, long min, long max, String name) {
    if (value < min || value > max) {
      throw doesNotFit(value, min, max, name);
    }
    return value;
  }

  static IllegalArgumentException doesNotFit(Object value, Object min, Object max, String name) {
    return new IllegalArgumentException(
        value + " does not fit in " + name + ", which holds " + min + " to " + max);
  }

  static MethodHandle masking(long mask) {
    return MethodHandles.insertArguments(AND, 1, mask);
  }

  static long and(long value, long mask) {
    return value & mask;
  }

  private static boolean isHeldSigned(ScalarShape shape) {
    return shape.kind() == ScalarShape.Kind.SIGNED || shape.size() == Long.BYTES;
  }
}
