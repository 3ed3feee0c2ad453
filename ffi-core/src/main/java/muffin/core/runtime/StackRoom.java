package muffin.core.runtime;

import java.lang.invoke.MethodHandle;
import muffin.core.bytecode.ClassMaker;
import muffin.core.host.Gates;

/**
 * Makes a stack overflow happen here, as an exception, while there is still room to report it and
 * to clean up. With less room than that, a {@link Gate} turns C away.
 *
 * <p>The probe is a method with a very large frame. The interpreter checks that the frame fits.
 * Compiled code touches a word in each page that the frame would need if it were deoptimized.
 */
public final class StackRoom {
  static final int BYTES = Gates.SPARE_STACK;
  private static final MethodHandle PROBE = ClassMaker.stackProbe(BYTES / Long.BYTES);

  // Never true, but the JIT cannot know, so it keeps the frame's description.
  @SuppressWarnings("FieldCanBeFinal")
  private static boolean taken;

  private StackRoom() {}

  /** Before a call that is sure to call back. */
  public static void require() {
    try {
      PROBE.invokeExact(taken);
    } catch (Throwable overflow) {
      throw Failures.rethrow(overflow);
    }
  }

  /**
   * At the start of a callback, and on both sides of a call that is given one. The gates look at
   * the stack for nothing, so the probe is paid for only in a program where one has found it tight.
   */
  public static void requireIfTight() {
    if (Gate.wasStackTight() && !Gate.isStackSmall()) {
      require();
    }
  }
}
