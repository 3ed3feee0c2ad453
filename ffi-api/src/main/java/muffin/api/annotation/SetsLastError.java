package muffin.api.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Clears the system's last error before the call, and keeps its value afterwards for {@code
 * LastError.last()}. That is {@code GetLastError} and {@code WSAGetLastError} on Windows, and errno
 * elsewhere. With it, {@link FailsWith} throws {@code LastErrorException}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SetsLastError {}
