package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.FunctionQualifier;

/**
 * Gives C's result to a default, static or private method of the interface, whose first parameter
 * declares its C type. Each further parameter receives the one argument, or the {@link OutResult},
 * of its Java type. What the check throws, the call throws, after freeing an owned result. If it
 * returns a value, and there is no {@code OutResult}, that is the Java result.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@FunctionQualifier
@Target(ElementType.METHOD)
public @interface CheckedBy {
  /** {@return the name of the check, which has no overload} */
  String value();
}
