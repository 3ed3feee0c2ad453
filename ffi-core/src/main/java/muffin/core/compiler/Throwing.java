package muffin.core.compiler;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import muffin.core.bytecode.ClassMaker;

/** Stands in for a function that cannot be called. */
public final class Throwing {
  private Throwing() {}

  /** A handle that throws {@link UnsupportedOperationException}. The type names no user's class. */
  public static MethodHandle handle(MethodType type, String message) {
    return ClassMaker.function(
        "Unavailable",
        Object.class,
        type,
        code ->
            code.raise(
                code.call(Throwing.class, "unsupported", code.constant(String.class, message))));
  }

  public static RuntimeException unsupported(String message) {
    return new UnsupportedOperationException(message);
  }
}
