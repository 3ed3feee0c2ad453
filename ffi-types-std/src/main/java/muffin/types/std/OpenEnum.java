package muffin.types.std;

import java.util.Map;
import java.util.Optional;
import muffin.types.std.constant.Constants;
import org.jspecify.annotations.Nullable;

/**
 * A value of a C enum that may be one that the Java enum does not list. It keeps the number, so it
 * goes back to C as it came. Its C type is the enum's, which is unsigned if no constant is
 * negative, unless {@code @C} says otherwise.
 *
 * @param <E> the enum
 */
public final class OpenEnum<E extends Enum<E>> {
  private final Class<E> type;
  private final @Nullable E constant;
  private final long value;

  OpenEnum(Class<E> type, @Nullable E constant, long value) {
    this.type = type;
    this.constant = constant;
    this.value = value;
  }

  /**
   * {@return the value of a constant}
   *
   * @param <E> the enum
   * @param constant the constant
   * @throws IllegalArgumentException if it is a {@link Fallback} with no value
   */
  public static <E extends Enum<E>> OpenEnum<E> of(E constant) {
    Long value = EnumValues.values(constant.getDeclaringClass()).get(constant);
    if (value == null) {
      throw Constants.noValue(constant);
    }
    return of(constant.getDeclaringClass(), value);
  }

  /**
   * {@return a value, listed or not}
   *
   * @param <E> the enum
   * @param type its class
   * @param value the number
   */
  public static <E extends Enum<E>> OpenEnum<E> of(Class<E> type, long value) {
    for (Map.Entry<E, Long> listed : EnumValues.values(type).entrySet()) {
      if (listed.getValue() == value) {
        return new OpenEnum<>(type, listed.getKey(), value);
      }
    }
    return new OpenEnum<>(type, null, value);
  }

  /** {@return the first constant with this value, or empty if it is unlisted} */
  public Optional<E> constant() {
    return Optional.ofNullable(constant);
  }

  /** {@return the number} */
  public long value() {
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OpenEnum<?> that
        && type == that.type
        && (constant == null
            ? that.constant == null && value == that.value
            : constant == that.constant);
  }

  @Override
  public int hashCode() {
    return constant == null ? Long.hashCode(value) : constant.hashCode();
  }

  /** {@return the constant's name, or the enum's and the number} */
  @Override
  public String toString() {
    return constant == null ? type.getSimpleName() + "(" + value + ")" : constant.name();
  }
}
