package muffin.core.runtime;

import java.lang.invoke.MethodHandle;
import muffin.core.bytecode.ClassMaker;

/**
 * Makes a stack overflow happen here, as an exception, and not on the way into a callback, where
 * nothing can catch it and the JVM would die.
 *
 * <p>The probe is a method with a very large frame. The interpreter checks that the frame fits.
 * Compiled code touches a word in each page that the frame would need if it were deoptimized, which
 * costs about a nanosecond.
 */
public final class StackRoom {
  private static final int SLOTS = 6000;
  private static final MethodHandle PROBE = ClassMaker.stackProbe(SLOTS);

  // Never true, but the JIT cannot know, so it keeps the frame's description.
  @SuppressWarnings("FieldCanBeFinal")
  private static boolean taken;

  private StackRoom() {}

  public static void require() {
    try {
      PROBE.invokeExact(taken);
    } catch (Throwable overflow) {
      throw Failures.rethrow(overflow);
    }
  }
}
