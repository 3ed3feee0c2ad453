package muffin.api.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On the method of a callback: C does not expect it back, as with libjpeg's {@code error_exit}.
 *
 * <p>When it throws, the C frames up to the innermost waiting call are left as {@code longjmp}
 * leaves them, and that call throws the exception. If it returns, that call throws {@link
 * IllegalStateException}. The call must be marked {@link Unwinds}, and be on the callback's thread;
 * otherwise the process ends, with a message.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface NoReturn {}
