package muffin.core.host;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * Calls any C function that takes up to three integers or pointers. Each descriptor costs
 * milliseconds to link, and every 64-bit ABI passes these in registers that a callee may ignore, so
 * one serves them all. Cast the result to {@code int} where C returns one.
 */
public final class WordCall {
  @SuppressWarnings("restricted")
  private static final MethodHandle HANDLE =
      Linker.nativeLinker()
          .downcallHandle(FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

  private WordCall() {}

  public static long call(MemorySegment function, long first, long second, long third) {
    try {
      return (long) HANDLE.invokeExact(function, first, second, third);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** A downcall throws nothing checked, though {@code invokeExact} says that it may. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }
}
