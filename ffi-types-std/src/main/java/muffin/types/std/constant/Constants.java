package muffin.types.std.constant;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import muffin.api.CType;
import muffin.api.shape.ScalarShape;
import muffin.types.std.number.Handles;
import muffin.types.std.number.Integers;
import org.jspecify.annotations.Nullable;

/**
 * The constants of a C enum, indexed both ways. It is a record so that the JIT trusts its fields.
 *
 * @param values each constant's value
 * @param byOrdinal the same for a Java enum that has a value for every constant; else empty
 * @param sorted the distinct values, ascending
 * @param constants the first constant with each of those
 * @param isDense whether the values have no gaps, so that one gives its own index
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Constants<T>(
    Class<T> javaType,
    ScalarShape shape,
    Map<T, Long> values,
    long[] byOrdinal,
    long[] sorted,
    List<T> constants,
    boolean isDense,
    @Nullable T fallback) {
  private static final MethodHandle TO_C =
      Handles.virtual(MethodHandles.lookup(), "toC", long.class, Object.class);
  private static final MethodHandle FROM_C =
      Handles.virtual(MethodHandles.lookup(), "fromC", Object.class, long.class);

  public static <T> Constants<T> of(
      Class<T> type, Map<T, Long> declared, @Nullable T fallback, ScalarShape shape) {
    Map<T, Long> values = new HashMap<>();
    Map<Long, T> firsts = new TreeMap<>();
    declared.forEach((constant, value) -> {
      try {
        long held = Integers.literal(value, shape);
        values.put(constant, held);
        firsts.putIfAbsent(held, constant);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            nameOf(constant) + ": " + e.getMessage() + ". Name a wider type with @C.", e);
      }
    });
    long[] sorted = firsts.keySet().stream().mapToLong(Long::longValue).toArray();
    long[] byOrdinal =
        type.isEnum() && values.size() == type.getEnumConstants().length
            ? Arrays.stream(type.getEnumConstants()).mapToLong(values::get).toArray()
            : new long[0];
    boolean isDense =
        sorted.length > 0 && sorted[sorted.length - 1] - sorted[0] == sorted.length - 1;
    return new Constants<>(
        type, shape, values, byOrdinal, sorted, List.copyOf(firsts.values()), isDense, fallback);
  }

  public static String nameOf(Object constant) {
    return constant instanceof Enum<?> e
        ? e.getDeclaringClass().getSimpleName() + "." + e.name()
        : constant.toString();
  }

  public static IllegalArgumentException noValue(Object constant) {
    return new IllegalArgumentException(
        nameOf(constant)
            + " has no C value"
            + (constant instanceof Enum<?>
                ? ". Give it a @Value, or keep unlisted values in an OpenEnum."
                : ""));
  }

  public CType<T> type() {
    CType<T> type =
        Integers.converted(
            shape,
            TO_C.bindTo(this).asType(MethodType.methodType(long.class, javaType)),
            FROM_C.bindTo(this).asType(MethodType.methodType(javaType, long.class)));
    return constants.isEmpty()
        ? type
        : type.withSampler(
            choices -> constants.get((int) choices.between(0, constants.size() - 1)));
  }

  public @Nullable T find(long value) {
    long index = isDense ? value - sorted[0] : Arrays.binarySearch(sorted, value);
    return index >= 0 && index < sorted.length ? constants.get((int) index) : null;
  }

  @SuppressWarnings("EnumOrdinal") // It is only an index.
  long toC(T constant) {
    if (byOrdinal.length > 0) {
      return byOrdinal[((Enum<?>) constant).ordinal()];
    }
    Long value = values.get(constant);
    if (value == null) {
      throw noValue(constant);
    }
    return value;
  }

  T fromC(long value) {
    T constant = find(value);
    if (constant != null) {
      return constant;
    }
    if (fallback == null) {
      throw unlisted(value);
    }
    return fallback;
  }

  private IllegalArgumentException unlisted(long value) {
    String asInt =
        shape.size() == Integer.BYTES && value != (int) value
            ? " (" + (int) value + " as an int)"
            : "";
    return new IllegalArgumentException(
        value
            + asInt
            + " is no value of "
            + (javaType.isEnum()
                ? javaType.getSimpleName()
                    + ". Add a constant, mark one @Fallback, or use OpenEnum."
                : "the enum " + constants));
  }
}
