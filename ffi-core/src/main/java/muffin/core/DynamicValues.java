package muffin.core;

import muffin.api.CType;
import muffin.core.dynamic.Coercion;
import org.jspecify.annotations.Nullable;

/**
 * The conversions of {@link BoundSpec#call}, for a value that goes elsewhere: into memory, or to
 * {@link Session#retain}.
 */
public final class DynamicValues {
  private DynamicValues() {}

  /**
   * {@return a value as exactly the Java type of a C type}
   *
   * <ul>
   *   <li>A number is any {@link Number} in the C type's range, and whole if that is an integer.
   *   <li>A struct is any {@code Map} with just its members. A key, and the constant of an enum, is
   *       matched by its text without a colon at the start.
   *   <li>An array is any {@code List}.
   *   <li>A function pointer is any object with a method {@code invoke}, {@code call} or {@code
   *       apply} that takes objects, or any lambda.
   * </ul>
   *
   * @param <T> the Java type
   * @param type the C type
   * @param value the value
   * @throws IllegalArgumentException if it does not fit
   */
  @SuppressWarnings("unchecked") // It is checked against the type's class.
  public static <T> @Nullable T toC(CType<T> type, @Nullable Object value) {
    return (T) Coercion.ofValue().toC(type, value, "the value");
  }

  /**
   * {@return a value from C, with its inline arrays as lists, and no unsigned number negative} That
   * holds inside a {@code Map} too.
   *
   * @param type the C type
   * @param value a value of its Java type
   */
  public static @Nullable Object fromC(CType<?> type, @Nullable Object value) {
    return Coercion.fromC(type, value);
  }
}
