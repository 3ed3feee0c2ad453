package muffin.core.runtime;

import java.util.Arrays;
import java.util.Objects;
import muffin.api.Ref;
import org.jspecify.annotations.Nullable;

/** Helps generated code with the arrays and {@code Ref}s that are copied back. */
public final class Cells {
  private Cells() {}

  public static boolean hasValue(@Nullable Ref<?> ref) {
    return ref != null && !ref.isEmpty();
  }

  /** A copy that a callback cannot change. */
  public static @Nullable Object snapshot(@Nullable Object value) {
    if (value instanceof Ref<?> ref) {
      return snapshot(ref.get());
    }
    if (value instanceof Object[] objects) {
      Object[] copy = objects.clone();
      Arrays.setAll(copy, i -> snapshot(objects[i]));
      return copy;
    }
    if (value == null || !value.getClass().isArray()) {
      return value;
    }
    int length = java.lang.reflect.Array.getLength(value);
    Object copy = java.lang.reflect.Array.newInstance(value.getClass().componentType(), length);
    System.arraycopy(value, 0, copy, 0, length);
    return copy;
  }

  /** Only what a callback changed is written back, since C may have lent it constant memory. */
  public static boolean changed(@Nullable Object snapshot, @Nullable Object value) {
    return !isSame(snapshot, value instanceof Ref<?> ref ? ref.get() : value);
  }

  /**
   * A class's own {@code equals} may ignore what C would see, so other objects must be identical.
   */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(@Nullable Object before, @Nullable Object after) {
    if (before instanceof Object[] was && after instanceof Object[] is && was.length == is.length) {
      for (int i = 0; i < was.length; i++) {
        if (!isSame(was[i], is[i])) {
          return false;
        }
      }
      return true;
    }
    boolean plain = before instanceof Number || (before != null && before.getClass().isArray());
    return plain ? Objects.deepEquals(before, after) : before == after;
  }

  /** An array of a class; of objects, if there is none. */
  public static Object newArray(@Nullable Class<?> arrayType, int length) {
    return arrayType == null
        ? new Object[length]
        : java.lang.reflect.Array.newInstance(arrayType.componentType(), length);
  }
}
