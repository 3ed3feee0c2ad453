package muffin.types.std.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.shape.Platform;
import muffin.api.shape.ScalarShape;

/** Pairs a C number with the Java type that is to hold it. */
public final class Scalars {
  private Scalars() {}

  public static CType<?> of(Class<?> javaType, ScalarShape shape, Platform platform) {
    if (shape.carrier().orElse(null) == javaType) {
      return CTypes.scalar(shape);
    }
    if (shape.kind() == ScalarShape.Kind.FLOATING) {
      if (javaType == double.class) {
        return shape.size() == Float.BYTES
            ? FloatAsDouble.type(shape)
            : LongDouble.on(platform).asDouble(shape);
      }
      if (javaType == BigDecimal.class && shape.size() > Float.BYTES) {
        return Decimals.type(shape, platform);
      }
    } else if (javaType == BigInteger.class) {
      return BigIntegers.type(shape);
    } else if (shape.size() <= bytesHeldBy(javaType)) {
      return NarrowIntegers.type(javaType, shape);
    }
    throw new IllegalArgumentException(
        javaType.getSimpleName()
            + " cannot hold "
            + shape
            + ", which has "
            + shape.size() * Byte.SIZE
            + " bits on "
            + platform
            + ". Use "
            + holder(shape)
            + ".");
  }

  private static int bytesHeldBy(Class<?> javaType) {
    return switch (javaType.getName()) {
      case "byte" -> Byte.BYTES;
      case "short", "char" -> Short.BYTES;
      case "int" -> Integer.BYTES;
      case "long", "boolean" -> Long.BYTES;
      default -> 0;
    };
  }

  private static String holder(ScalarShape shape) {
    return shape
        .carrier()
        .map(Class::getName)
        .orElse(shape.kind() == ScalarShape.Kind.FLOATING ? "double or BigDecimal" : "BigInteger");
  }
}
