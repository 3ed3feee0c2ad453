package muffin.types.std.provider;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.View;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Tagged;

/** A functional interface as a function pointer. */
public final class CallbackProvider extends StandardProvider {
  public CallbackProvider() {
    super("callback");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    Class<?> type = request.rawType();
    if (!type.isInterface() || type.isSealed() || type.isAnnotation() || standsForData(type)) {
      return Optional.empty();
    }
    Method function = null;
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isObjects(method)) {
        if (function != null && !haveSameSignature(function, method)) {
          return Optional.empty();
        }
        if (function == null || function.getReturnType().isAssignableFrom(method.getReturnType())) {
          function = method;
        }
      }
    }
    return function == null
        ? Optional.empty()
        : Optional.of(CTypes.function(type, function, request.function(function)));
  }

  /** These may have one abstract method, but nobody means them as functions. */
  private static boolean standsForData(Class<?> type) {
    return View.class.isAssignableFrom(type)
        || Iterable.class.isAssignableFrom(type)
        || type == Comparable.class
        || type.isAnnotationPresent(Tagged.class);
  }

  private static boolean isObjects(Method method) {
    return switch (method.getName()) {
      case "hashCode", "toString" -> method.getParameterCount() == 0;
      case "equals" ->
          method.getParameterCount() == 1 && method.getParameterTypes()[0] == Object.class;
      default -> false;
    };
  }

  private static boolean haveSameSignature(Method one, Method other) {
    return one.getName().equals(other.getName())
        && Arrays.equals(one.getParameterTypes(), other.getParameterTypes());
  }
}
