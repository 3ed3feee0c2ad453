package muffin.testkit.values;

import java.math.BigInteger;
import java.util.Set;
import muffin.api.CType;
import muffin.api.Serde;

/** Converts between the bits of a C integer or address and the Java value that stands for them. */
public final class Integers {
  private Integers() {}

  /** Whether the type is a primitive integer, beneath any conversions. */
  public static boolean isCarriedInOne(CType<?> type) {
    return type.serde() instanceof Serde.Mapped<?> mapped
        ? isCarriedInOne(mapped.base())
        : type.serde() instanceof Serde.Scalar<?>
            && !Set.of(float.class, double.class, void.class).contains(type.javaType());
  }

  public static Object valueOf(CType<?> type, long bits) {
    if (type.serde() instanceof Serde.Mapped<?> mapped) {
      return Handles.call(mapped.fromC(), valueOf(mapped.base(), bits));
    }
    return switch (type.javaType().getName()) {
      case "boolean" -> bits != 0;
      case "byte" -> (byte) bits;
      case "short" -> (short) bits;
      case "char" -> (char) bits;
      case "int" -> (int) bits;
      case "java.math.BigInteger" -> BigInteger.valueOf(bits);
      default -> bits;
    };
  }

  public static long bitsOf(CType<?> type, Object value) {
    if (type.serde() instanceof Serde.Mapped<?> mapped) {
      return bitsOf(mapped.base(), Handles.call(mapped.toC(), value));
    }
    return switch (value) {
      case Boolean truth -> truth ? 1 : 0;
      case Character unit -> unit.charValue();
      default -> ((Number) value).longValue();
    };
  }
}
