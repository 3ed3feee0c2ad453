package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.TypeQualifier;

/**
 * Raises the alignment of a record, of the sealed interface of a union, or of one component, as
 * {@code __attribute__((aligned(n)))} does. On an array parameter, it raises the alignment of the
 * copy that C gets, which is otherwise 16 bytes.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@TypeQualifier
@Target({ElementType.TYPE_USE, ElementType.RECORD_COMPONENT, ElementType.PARAMETER})
public @interface Aligned {
  /** {@return the alignment in bytes, a power of two} */
  int value();
}
