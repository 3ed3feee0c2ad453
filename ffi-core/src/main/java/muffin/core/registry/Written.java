package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;

/** A method's types and annotations as reflection gives them, which it does anew each time. */
public final class Written {
  public final Method method;
  final AnnotatedType[] parameters;
  final Annotation[][] annotations;
  final AnnotatedType result;

  public Written(Method method) {
    this.method = method;
    this.parameters = method.getAnnotatedParameterTypes();
    this.annotations = method.getParameterAnnotations();
    this.result = method.getAnnotatedReturnType();
  }

  /** Whether its last parameter is {@code Object...}. */
  public static boolean isOpenEnded(Method method) {
    return method.isVarArgs()
        && method.getParameterTypes()[method.getParameterCount() - 1] == Object[].class;
  }
}
