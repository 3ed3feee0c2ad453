package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.TypeQualifier;

/**
 * Gives a {@code String} another charset than UTF-8. {@code UTF-16} and {@code UTF-32} mean the
 * platform's byte order. A byte order mark is never added or removed.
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
public @interface Encoding {
  /** {@return the name of the charset} */
  String value();
}
