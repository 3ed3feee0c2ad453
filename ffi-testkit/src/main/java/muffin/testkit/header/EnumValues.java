package muffin.testkit.header;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import muffin.api.CType;
import muffin.testkit.values.Integers;

/**
 * Finds the numbers behind an enum, or a set of its constants, by running the type's conversions.
 */
final class EnumValues {
  private EnumValues() {}

  static Map<Enum<?>, Long> of(CType<?> type) {
    Map<Enum<?>, Long> values = new LinkedHashMap<>();
    if (!Integers.isCarriedInOne(type)) {
      return values;
    }
    if (type.javaType().isEnum()) {
      for (Object constant : type.javaType().getEnumConstants()) {
        number(type, constant).ifPresent(number -> values.put((Enum<?>) constant, number));
      }
    } else if (Set.class.isAssignableFrom(type.javaType())) {
      // A bit is in a flag's mask if the flag is gone without it.
      Set<?> all = flags(type, -1);
      for (int bit = 0; bit < type.size() * Byte.SIZE; bit++) {
        Set<?> without = flags(type, ~(1L << bit));
        for (Object flag : all) {
          if (flag instanceof Enum<?> constant && !without.contains(flag)) {
            values.merge(constant, 1L << bit, Long::sum);
          }
        }
      }
    }
    return values;
  }

  private static OptionalLong number(CType<?> type, Object constant) {
    try {
      return OptionalLong.of(Integers.bitsOf(type, constant));
    } catch (IllegalArgumentException isFallback) {
      return OptionalLong.empty();
    }
  }

  private static Set<?> flags(CType<?> type, long bits) {
    try {
      return (Set<?>) Integers.valueOf(type, bits);
    } catch (IllegalArgumentException refusesUnknownBits) {
      return Set.of();
    }
  }
}
