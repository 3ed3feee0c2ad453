package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the C value of an enum constant, its mask in {@link Flags}, or the tag of a record of a
 * {@link Tagged} interface. An enum constant with none is the one before plus 1. Constants may
 * share a value, which is then read as the first.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.TYPE})
public @interface Value {
  /** {@return the value} */
  long value();
}
