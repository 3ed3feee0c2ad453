package muffin.types.std.number;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import muffin.api.CType;
import muffin.api.Sampler;
import muffin.api.shape.ScalarShape;

/** A C integer in a Java primitive other than its carrier: a wider one, a char or a boolean. */
final class NarrowIntegers {
  private static final MethodHandle CHECKED =
      Handles.function(
          MethodHandles.lookup(),
          "checked",
          long.class,
          long.class,
          long.class,
          long.class,
          String.class);
  private static final MethodHandle IS_TRUE =
      Handles.function(MethodHandles.lookup(), "isTrue", boolean.class, long.class);

  /** Handles are equal only to themselves, so equal types must share them. The keys are few. */
  private static final Map<List<Object>, CType<?>> MADE = new ConcurrentHashMap<>();

  private NarrowIntegers() {}

  static CType<?> type(Class<?> javaType, ScalarShape shape) {
    List<Object> key = List.of(javaType, shape.name(), shape.kind(), shape.size());
    CType<?> known = MADE.get(key);
    if (known != null) {
      return known;
    }
    CType<?> made = javaType == boolean.class ? truth(shape) : ranged(javaType, shape);
    return Objects.requireNonNullElse(MADE.putIfAbsent(key, made), made);
  }

  private static CType<Boolean> truth(ScalarShape shape) {
    return Integers.converted(
        shape,
        Handles.cast(MethodHandles.identity(long.class), long.class, boolean.class),
        IS_TRUE);
  }

  /** A Java char has no sign, so it holds the bits of a signed C char. */
  private static CType<Object> ranged(Class<?> javaType, ScalarShape shape) {
    boolean isChar = javaType == char.class;
    Range range =
        isChar
            ? new Range(javaType, 0, Integers.allBits(shape))
            : new Range(javaType, Integers.min(shape), Integers.max(shape));
    MethodHandle toC =
        MethodHandles.insertArguments(CHECKED, 1, range.min, range.max, shape.name());
    MethodHandle fromC = isChar ? Integers.masking(range.max) : MethodHandles.identity(long.class);
    return Integers.converted(
            shape,
            Handles.cast(toC, long.class, javaType),
            Handles.cast(fromC, javaType, long.class))
        .withSampler(range);
  }

  static long checked(long value, long min, long max, String name) {
    return Integers.checked(value, min, max, name);
  }

  static boolean isTrue(long value) {
    return value != 0;
  }

  private record Range(Class<?> javaType, long min, long max) implements Sampler<Object> {
    @Override
    public Object sample(Choices choices) {
      long value = choices.between(min, max);
      return switch (javaType.getName()) {
        case "byte" -> Byte.valueOf((byte) value);
        case "short" -> Short.valueOf((short) value);
        case "char" -> Character.valueOf((char) value);
        case "int" -> Integer.valueOf((int) value);
        default -> Long.valueOf(value);
      };
    }
  }
}
