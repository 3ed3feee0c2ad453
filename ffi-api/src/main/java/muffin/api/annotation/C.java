package muffin.api.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the C type, such as {@code size_t}, {@code unsigned char} or {@code wchar_t*}, as it is on
 * the platform. A wider Java type holds the true value and is range-checked; one of equal width
 * holds the bits. On an enum it sets the width, and on a record the C name.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@TypeQualifier
@Target({
  ElementType.TYPE_USE,
  ElementType.PARAMETER,
  ElementType.METHOD,
  ElementType.RECORD_COMPONENT
})
public @interface C {
  /** {@return the type as C spells it} */
  String value();
}
