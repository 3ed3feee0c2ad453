package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.TypeQualifier;

/**
 * Makes a record with one {@code long} or {@code MemorySegment} a pointer to an incomplete type,
 * which {@code @C} may name. NULL is {@code null}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@TypeQualifier
@Target(ElementType.TYPE)
public @interface Opaque {}
