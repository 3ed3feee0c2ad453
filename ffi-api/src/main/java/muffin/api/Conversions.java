package muffin.api;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;

/**
 * Turns a provider's lambda into an exactly typed handle, in which the JIT sees it as a constant.
 */
final class Conversions {
  private Conversions() {}

  static MethodHandle of(
      Class<?> functionType, Object function, Class<?> result, Class<?> parameter) {
    Objects.requireNonNull(function);
    for (Method method : functionType.getDeclaredMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        try {
          return MethodHandles.publicLookup()
              .unreflect(method)
              .bindTo(function)
              .asType(MethodType.methodType(result, parameter));
        } catch (IllegalAccessException e) {
          throw new LinkageError(e.getMessage(), e);
        }
      }
    }
    throw new IllegalArgumentException(functionType + " is not a functional interface");
  }
}
