package muffin.core;

import java.lang.reflect.AnnotatedParameterizedType;
import muffin.core.check.Refusal;
import muffin.core.registry.JavaType;

/**
 * Names a Java type that a {@code Class} cannot: one with type arguments or annotations, as in
 * {@code new TypeOf<Pair<Integer, Double>>() {}}.
 *
 * @param <T> the type
 */
public abstract class TypeOf<T> {

  /** Captures the type argument of an anonymous subclass. */
  protected TypeOf() {}

  final JavaType type() {
    if (getClass().getSuperclass() != TypeOf.class
        || !(getClass().getAnnotatedSuperclass() instanceof AnnotatedParameterizedType parent)) {
      throw new IllegalArgumentException("give the type as in new TypeOf<Ptr<Integer>>() {}");
    }
    try {
      return JavaType.of(getClass()).argumentOf(TypeOf.class);
    } catch (Refusal refusal) {
      throw refusal
          .within("TypeOf")
          .toException("find the C type of " + parent.getType().getTypeName());
    }
  }
}
