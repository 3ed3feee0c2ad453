package muffin.api.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Binds a method to a variable: a getter has no parameter, and a setter has one. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Global {
  /**
   * {@return whether the getter returns a {@code Ptr} or a view of the variable itself, as {@code
   * &name} does}
   */
  boolean address() default false;
}
