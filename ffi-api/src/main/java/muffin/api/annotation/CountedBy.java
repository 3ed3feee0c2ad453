package muffin.api.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives an array, string or pointer the length that a sibling holds, or that a {@code Ref} holds
 * after the call. A count beyond an array is refused before C runs. Text counts encoded units:
 * going in, the count must equal them, or be negative.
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
public @interface CountedBy {
  /** {@return the name of the component that holds the count, in a record} */
  String value() default "";

  /** {@return the position from 0 of the parameter that holds the count, in a method} */
  int parameter() default -1;
}
