package muffin.core.host;

import java.lang.foreign.MemorySegment;

/**
 * Calls any C function that takes up to three integers or pointers. Every 64-bit ABI passes these
 * in registers that a callee may ignore, so one serves them all. Cast the result to {@code int}
 * where C returns one.
 */
public final class WordCall {

  private WordCall() {}

  public static long call(MemorySegment function, long first, long second, long third) {
    try {
      return SharedCalls.longOfFew(function, first, second, third);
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
