package muffin.api.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a result or a {@code Ref}: copies the value, then releases C's memory exactly once, even if
 * the copy fails. NULL is never freed. Such a {@code Ref} always starts as NULL. A {@code Ptr} or a
 * segment inside the value is not copied: if the function frees what that points to, declare it
 * {@link ByRef} or as an array.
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
public @interface FreeWith {
  /** {@return the name of a C function that takes the pointer} */
  String value();
}
