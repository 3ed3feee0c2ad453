package muffin.api.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Throws {@code ErrnoException} when the function returns this value. It implies {@link SetsErrno}.
 * With {@link SetsLastError}, it throws {@code LastErrorException}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface FailsWith {
  /**
   * {@return the result that means failure; 0 for NULL, and -1 also for an unsigned result or a
   * pointer of all ones}
   */
  long value();
}
