package muffin.core.runtime;

import org.jspecify.annotations.Nullable;

/** Unboxes values for generated code, and refuses {@code null} as a value that does not fit. */
public final class Unboxing {
  private Unboxing() {}

  public static Object present(@Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException(
          "the value is null, but C has no NULL of this type. Give it a value.");
    }
    return value;
  }

  public static boolean booleanOf(@Nullable Object value) {
    return (Boolean) present(value);
  }

  public static byte byteOf(@Nullable Object value) {
    return (Byte) present(value);
  }

  public static short shortOf(@Nullable Object value) {
    return (Short) present(value);
  }

  public static char charOf(@Nullable Object value) {
    return (Character) present(value);
  }

  public static int intOf(@Nullable Object value) {
    return (Integer) present(value);
  }

  public static long longOf(@Nullable Object value) {
    return (Long) present(value);
  }

  public static float floatOf(@Nullable Object value) {
    return (Float) present(value);
  }

  public static double doubleOf(@Nullable Object value) {
    return (Double) present(value);
  }
}
