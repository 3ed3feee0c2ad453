package muffin.core.binding;

import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import muffin.core.host.WordCall;
import muffin.core.system.NativeAccess;

/**
 * Starts the JDK's linker on a second processor. That is half of a short program's time, so it
 * begins before anything else, and this class needs no other of Muffin's to load.
 */
public final class LinkerStart extends Thread {
  private static boolean hasBegun;

  private LinkerStart() {
    super(null, null, "muffin-linker-start", 0, false);
  }

  /** Starts it, once. */
  public static synchronized void begin() {
    if (!hasBegun) {
      hasBegun = true;
      beside(new LinkerStart());
    }
  }

  /** Starts work that nobody depends on, if there is a processor for it. */
  static void beside(Thread work) {
    if (Runtime.getRuntime().availableProcessors() > 1
        && !"false".equals(System.getProperty("muffin.warmUp"))) {
      try {
        work.setDaemon(true);
        work.setContextClassLoader(LinkerStart.class.getClassLoader());
        work.start();
      } catch (OutOfMemoryError noThread) {
        // The caller does the work when it comes to it.
      }
    }
  }

  /** Every thread enters the JDK's classes by this way, since they initialize each other. */
  static void enter() {
    // A class that failed to initialize for want of native access could never say so again.
    NativeAccess.require();
    var _ = ValueLayout.JAVA_LONG.byteSize();
  }

  @Override
  public void run() {
    try {
      enter();
      MethodHandles.lookup().ensureInitialized(WordCall.class);
    } catch (Throwable leftToTheCaller) {
      // Whatever it is, the caller meets it too, and reports it.
    }
  }
}
