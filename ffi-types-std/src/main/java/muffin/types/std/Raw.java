package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.TypeQualifier;

/**
 * Stores a {@code MemorySegment} inline, as bytes with no meaning. It must have exactly that size,
 * and is read as a copy on the heap.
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
public @interface Raw {
  /** {@return the size in bytes} */
  int value();
}
