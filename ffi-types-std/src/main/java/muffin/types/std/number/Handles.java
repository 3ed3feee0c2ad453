package muffin.types.std.number;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Finds the methods that a class uses as its own conversions. */
public final class Handles {
  private Handles() {}

  public static MethodHandle virtual(
      MethodHandles.Lookup owner, String name, Class<?> result, Class<?>... parameters) {
    try {
      return owner.findVirtual(
          owner.lookupClass(), name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  public static MethodHandle function(
      MethodHandles.Lookup owner, String name, Class<?> result, Class<?>... parameters) {
    try {
      return owner.findStatic(owner.lookupClass(), name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** Casts a handle's one parameter and its result, as Java casts primitives. */
  public static MethodHandle cast(MethodHandle handle, Class<?> result, Class<?> parameter) {
    return MethodHandles.explicitCastArguments(handle, MethodType.methodType(result, parameter));
  }
}
