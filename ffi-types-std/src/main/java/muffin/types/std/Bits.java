package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.TypeQualifier;

/**
 * Makes a component a bitfield. It is signed unless its C type is unsigned, and a number that is
 * too wide for it is refused. An enum with no negative value, a {@code boolean} and {@link Flags}
 * are unsigned.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@TypeQualifier
@Target({ElementType.TYPE_USE, ElementType.RECORD_COMPONENT, ElementType.PARAMETER})
public @interface Bits {
  /** {@return the width; 0 ends the storage unit, and implies {@link Unnamed}} */
  int value();
}
