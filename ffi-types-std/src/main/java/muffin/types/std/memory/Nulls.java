package muffin.types.std.memory;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.shape.PointerShape;
import muffin.types.std.number.Handles;
import org.jspecify.annotations.Nullable;

/** Pointers for which NULL is something other than {@code null}. */
public final class Nulls {
  private static final MethodHandles.Lookup HERE = MethodHandles.lookup();

  private Nulls() {}

  public static <T> CType<Optional<T>> optional(CType<T> pointer) {
    checkPointer(
        pointer,
        "an Optional is empty for NULL, so it holds a pointer",
        "For a pointer to one, write Optional<@ByRef T>.");
    Class<?> held = pointer.javaType();
    return pointer.mapWithNull(
        Handles.cast(
            Handles.function(HERE, "unwrap", Object.class, Optional.class), held, Optional.class),
        Handles.cast(
            Handles.function(HERE, "wrap", Optional.class, Object.class), Optional.class, held));
  }

  public static <T> CType<T> neverNull(CType<T> pointer) {
    checkPointer(pointer, "@NeverNull applies to a pointer that Java sees as null", "Remove it.");
    Class<?> type = pointer.javaType();
    return pointer.mapWithNull(
        Handles.cast(Handles.function(HERE, "fromJava", Object.class, Object.class), type, type),
        Handles.cast(Handles.function(HERE, "fromC", Object.class, Object.class), type, type));
  }

  /** A handle that refuses {@code null} as the result of a function. */
  public static MethodHandle resultCheck(String function) {
    return Handles.function(HERE, "checkResult", void.class, String.class, Object.class)
        .bindTo(function);
  }

  private static void checkPointer(CType<?> type, String rule, String fix) {
    if (!(type.shape() instanceof PointerShape)
        || type.javaType().isPrimitive()
        || type.javaType() == Optional.class) {
      throw new IllegalArgumentException(
          rule
              + ", which "
              + type.shape().declare("")
              + " as "
              + type.javaType().getSimpleName()
              + " is not. "
              + fix);
    }
  }

  @SuppressWarnings("NullableOptional") // A caller may pass null for any pointer.
  static @Nullable Object unwrap(@Nullable Optional<?> optional) {
    return optional == null ? null : optional.orElse(null);
  }

  static Optional<?> wrap(@Nullable Object value) {
    return isNull(value) ? Optional.empty() : Optional.ofNullable(value);
  }

  static @Nullable Object fromJava(@Nullable Object value) {
    if (isNull(value)) {
      throw new IllegalArgumentException("it is null, but is declared @NeverNull. Pass a value.");
    }
    return value;
  }

  static @Nullable Object fromC(@Nullable Object value) {
    if (isNull(value)) {
      throw new IllegalArgumentException(
          "C gave null, but it is declared @NeverNull. If C may do that, declare an Optional.");
    }
    return value;
  }

  static void checkResult(String function, @Nullable Object value) {
    if (isNull(value)) {
      throw new IllegalArgumentException(
          function + ", result: it is null, but is declared @NeverNull.");
    }
  }

  private static boolean isNull(@Nullable Object value) {
    return value == null
        || (value instanceof MemorySegment segment && segment.isNative() && segment.address() == 0);
  }
}
