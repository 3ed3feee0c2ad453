package muffin.testkit.values;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a record apart, where its package is open to the testkit. */
final class Components {
  private Components() {}

  static Optional<Map<String, @Nullable Object>> of(Object value) {
    if (!(value instanceof Record)) {
      return Optional.empty();
    }
    Map<String, @Nullable Object> components = new LinkedHashMap<>();
    for (RecordComponent component : value.getClass().getRecordComponents()) {
      Method accessor = component.getAccessor();
      if (!accessor.trySetAccessible()) {
        return Optional.empty();
      }
      components.put(component.getName(), call(accessor, value));
    }
    return Optional.of(components);
  }

  static @Nullable Object call(Method method, Object target, @Nullable Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "cannot call " + method + ": " + Objects.requireNonNullElse(e.getCause(), e), e);
    }
  }
}
