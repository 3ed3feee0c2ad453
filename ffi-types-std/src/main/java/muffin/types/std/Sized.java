package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.FunctionQualifier;

/**
 * Passes an array, a string, a buffer, a segment or a {@code Ptr} as two C parameters: the pointer,
 * and its length. That counts elements, the encoded units of a text, the bytes of a segment, or
 * what remains of a buffer. {@code null} is NULL and 0, and text may contain NUL. In a callback,
 * C's two parameters become one.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@FunctionQualifier
@Target(ElementType.PARAMETER)
public @interface Sized {
  /** {@return the C type of the length} */
  String value() default "size_t";

  /**
   * {@return the length's position among C's parameters, from 0; by default right after the
   * pointer}
   */
  int at() default Integer.MIN_VALUE;
}
