package muffin.core.dynamic;

import java.math.BigDecimal;
import java.math.BigInteger;
import muffin.api.CType;
import muffin.api.shape.ScalarShape;

/** Takes any number that a type can hold, and gives an unsigned one its true value. */
final class Numbers {
  private Numbers() {}

  /** Converts to a box, a {@code BigInteger} or a {@code BigDecimal}. */
  static Object toC(CType<?> type, Class<?> box, Number number) {
    if (box == Double.class || box == Float.class) {
      double value = box == Float.class ? number.floatValue() : number.doubleValue();
      if (Double.isInfinite(value)
          && !(isBinary(number) && Double.isInfinite(number.doubleValue()))) {
        throw new IllegalArgumentException(number + " is out of range for " + type);
      }
      return box == Float.class ? (Object) (float) value : (Object) value;
    }
    if (box == BigDecimal.class) {
      return exact(type, number);
    }
    int bits = box == BigInteger.class ? 129 : bitsOf(box);
    boolean unsigned = box == Character.class || isUnsigned(type);
    long value = number.longValue();
    if (box == BigInteger.class || !isSmall(number) || !fits(value, bits, unsigned)) {
      BigInteger whole = whole(type, number, bits, unsigned);
      if (box == BigInteger.class) {
        return whole;
      }
      value = whole.longValue();
    }
    return switch (bits) {
      case Byte.SIZE -> (Object) (byte) value;
      case Short.SIZE -> box == Character.class ? (Object) (char) value : (Object) (short) value;
      case Integer.SIZE -> (Object) (int) value;
      default -> (Object) value;
    };
  }

  /** An unsigned number that its Java type shows as negative becomes a wider one. */
  static Number fromC(CType<?> type, Number number) {
    if (!isUnsigned(type) || !isSmall(number) || number.longValue() >= 0) {
      return number;
    }
    int bits = bitsOf(number.getClass());
    return bits == Long.SIZE
        ? new BigInteger(Long.toUnsignedString(number.longValue()))
        : Long.valueOf(number.longValue() + (1L << bits));
  }

  private static boolean isUnsigned(CType<?> type) {
    return type.shape() instanceof ScalarShape scalar
        && scalar.kind() == ScalarShape.Kind.UNSIGNED
        && scalar.carrier().orElse(null) == type.javaType();
  }

  private static boolean fits(long value, int bits, boolean unsigned) {
    return unsigned
        ? value >= 0 && (bits == Long.SIZE || value >> bits == 0)
        : value >> (bits - 1) == value >> 63;
  }

  private static BigInteger whole(CType<?> type, Number number, int bits, boolean unsigned) {
    BigInteger end = BigInteger.ONE.shiftLeft(unsigned ? bits : bits - 1);
    BigInteger least = unsigned ? BigInteger.ZERO : end.negate();
    BigDecimal exact = exact(type, number);
    if (exact.compareTo(new BigDecimal(least)) < 0 || exact.compareTo(new BigDecimal(end)) >= 0) {
      throw new IllegalArgumentException(
          number
              + " is out of range for "
              + type
              + ", which takes "
              + least
              + " to "
              + end.subtract(BigInteger.ONE));
    }
    if (exact.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException(
          type + " takes a whole number, which " + number + " is not");
    }
    return exact.toBigInteger();
  }

  /**
   * Only its text tells the exact value of a class that Java does not know, as Clojure's BigInt.
   */
  private static BigDecimal exact(CType<?> type, Number number) {
    try {
      return isBinary(number)
          ? new BigDecimal(number.doubleValue())
          : new BigDecimal(number.toString());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          type + " cannot hold " + number + " exactly. Round it first.", e);
    }
  }

  private static boolean isBinary(Number number) {
    return number instanceof Double || number instanceof Float;
  }

  private static boolean isSmall(Number number) {
    return number instanceof Long
        || number instanceof Integer
        || number instanceof Short
        || number instanceof Byte;
  }

  private static int bitsOf(Class<?> box) {
    if (box == Byte.class) {
      return Byte.SIZE;
    }
    if (box == Short.class || box == Character.class) {
      return Short.SIZE;
    }
    return box == Integer.class ? Integer.SIZE : Long.SIZE;
  }
}
