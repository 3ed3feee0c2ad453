package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.TypeQualifier;

/**
 * Makes a sealed interface of records {@code struct { int tag; union { ... }; }}. Each record has
 * its tag as a {@link Value}, and stands for a member as it does in a {@link Union}; one with no
 * components has only the tag. {@code @C} on the interface names the tag's integer type or, if it
 * starts with {@code struct}, the whole.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@TypeQualifier
@Target(ElementType.TYPE)
public @interface Tagged {}
