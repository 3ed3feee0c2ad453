package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.FunctionQualifier;

/**
 * Takes the Java result from a {@code T *} parameter, which starts zeroed. Type annotations on the
 * method describe {@code T}. C's own result has the type that {@link CheckedBy} gives it; or else
 * is an {@code int} with {@code @FailsWith}, and {@code void} without.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@FunctionQualifier
@Target(ElementType.METHOD)
public @interface OutResult {
  /** {@return the pointer's position among C's parameters, from 0; by default the last} */
  int value() default Integer.MIN_VALUE;
}
