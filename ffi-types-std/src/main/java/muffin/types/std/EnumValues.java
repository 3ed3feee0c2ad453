package muffin.types.std;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import muffin.api.shape.Platform;
import muffin.types.std.constant.Constants;
import org.jspecify.annotations.Nullable;

/** Reads the annotations on an enum's constants. */
final class EnumValues {
  // These caches hold only the JDK's classes and the enum's own, so they pin no class loader.
  private static final ClassValue<Map<Enum<?>, Long>> VALUES =
      new ClassValue<>() {
        @Override
        protected Map<Enum<?>, Long> computeValue(Class<?> type) {
          return readValues(type);
        }
      };

  private static final ClassValue<long[]> MASKS =
      new ClassValue<>() {
        @Override
        protected long[] computeValue(Class<?> type) {
          long[] masks = constants(type).stream().mapToLong(EnumValues::readMask).toArray();
          // Java reads 0x80000000 as a negative int, and extends its sign. Among wide masks, only
          // 0x80000000 itself
          // can be such a slip.
          boolean narrow =
              Arrays.stream(masks)
                  .allMatch(mask -> mask == (int) mask || mask >>> Integer.SIZE == 0);
          Arrays.setAll(
              masks,
              i -> narrow || masks[i] == Integer.MIN_VALUE ? masks[i] & 0xFFFF_FFFFL : masks[i]);
          return masks;
        }
      };

  private EnumValues() {}

  /** Returns the value of each constant in order, but for a fallback that has none. */
  @SuppressWarnings("unchecked") // The keys are that class's constants.
  static <E extends Enum<E>> Map<E, Long> values(Class<E> type) {
    return (Map<E, Long>) (Map<?, Long>) VALUES.get(type);
  }

  /** Returns each constant's mask by its ordinal. The array is shared, and must not be changed. */
  static long[] masks(Class<?> type) {
    return MASKS.get(type);
  }

  static <E extends Enum<E>> @Nullable E fallback(Class<E> type) {
    List<E> marked = Arrays.stream(type.getEnumConstants()).filter(EnumValues::isFallback).toList();
    if (marked.size() > 1) {
      throw new IllegalArgumentException(
          type.getSimpleName() + " has the fallbacks " + marked + ". Keep @Fallback on one.");
    }
    return marked.isEmpty() ? null : marked.getFirst();
  }

  /**
   * As gcc and clang choose. Microsoft's enums never grow beyond 32 bits, and nor does its long.
   */
  static String compilersChoice(Collection<Long> values, Platform platform) {
    boolean isSigned = false;
    boolean fitsInt = true;
    boolean fitsUnsigned = true;
    for (long value : values) {
      isSigned |= value < 0;
      fitsInt &= value == (int) value;
      fitsUnsigned &= value >>> Integer.SIZE == 0;
    }
    if (platform == Platform.WINDOWS_X64 || (isSigned ? fitsInt : fitsUnsigned)) {
      return isSigned ? "int" : "unsigned int";
    }
    return isSigned ? "long" : "unsigned long";
  }

  private static Map<Enum<?>, Long> readValues(Class<?> type) {
    Map<Enum<?>, Long> values = new LinkedHashMap<>();
    long previous = -1;
    for (Enum<?> constant : constants(type)) {
      OptionalLong declared = declared(constant);
      if (declared.isEmpty() && isFallback(constant)) {
        continue;
      }
      if (declared.isEmpty() && previous == Long.MAX_VALUE) {
        throw new IllegalArgumentException(
            Constants.nameOf(constant) + " comes after the greatest value. Give it a @Value.");
      }
      previous = declared.orElse(previous + 1);
      values.put(constant, previous);
    }
    return Collections.unmodifiableMap(values);
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal is the documented default.
  private static long readMask(Enum<?> constant) {
    OptionalLong declared = declared(constant);
    if (declared.isEmpty()) {
      return isFallback(constant) ? 0 : bit(constant, constant.ordinal());
    }
    return declared.getAsLong();
  }

  private static OptionalLong declared(Enum<?> constant) {
    Value value = field(constant).getAnnotation(Value.class);
    Bit bit = field(constant).getAnnotation(Bit.class);
    if (value != null && bit != null) {
      throw new IllegalArgumentException(
          Constants.nameOf(constant) + " has both @Value and @Bit. Keep one.");
    }
    if (bit != null) {
      return OptionalLong.of(bit(constant, bit.value()));
    }
    return value == null ? OptionalLong.empty() : OptionalLong.of(value.value());
  }

  private static long bit(Enum<?> constant, int position) {
    if (position < 0 || position >= Long.SIZE) {
      throw new IllegalArgumentException(
          Constants.nameOf(constant) + " is bit " + position + ", but bits go from 0 to 63");
    }
    return 1L << position;
  }

  private static boolean isFallback(Enum<?> constant) {
    return field(constant).isAnnotationPresent(Fallback.class);
  }

  private static List<Enum<?>> constants(Class<?> type) {
    if (!type.isEnum()) {
      throw new IllegalArgumentException(
          type.getName() + " is not an enum. For no flags, call Flags.ofBits(type, 0).");
    }
    return List.of((Enum<?>[]) type.getEnumConstants());
  }

  private static Field field(Enum<?> constant) {
    try {
      return constant.getDeclaringClass().getDeclaredField(constant.name());
    } catch (NoSuchFieldException e) {
      throw new LinkageError(Constants.nameOf(constant) + " has no field", e);
    }
  }
}
