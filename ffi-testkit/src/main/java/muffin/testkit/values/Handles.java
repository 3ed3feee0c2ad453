package muffin.testkit.values;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls method handles whose types are known only at run time. */
public final class Handles {
  private Handles() {}

  /** Calls a conversion, which always gives a value. */
  public static Object call(MethodHandle handle, @Nullable Object argument) {
    return Objects.requireNonNull(
        callWith(handle, Collections.singletonList(argument)), "a conversion returned null");
  }

  public static @Nullable Object callWith(
      MethodHandle handle, List<? extends @Nullable Object> arguments) {
    try {
      return handle.asFixedArity().invokeWithArguments(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new UndeclaredThrowableException(e);
    }
  }

  /** A handle of any type, whose body sees its arguments boxed. */
  public static MethodHandle of(
      MethodType type, Function<@Nullable Object[], @Nullable Object> body) {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Function.class, "apply", MethodType.genericMethodType(1))
          .bindTo(body)
          .asCollector(Object[].class, type.parameterCount())
          .asType(type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
