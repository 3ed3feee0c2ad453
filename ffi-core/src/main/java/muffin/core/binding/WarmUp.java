package muffin.core.binding;

import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.util.ServiceConfigurationError;
import muffin.core.host.WordCall;
import muffin.core.system.NativeAccess;

/**
 * Starts the JDK's linker on a second processor, which is most of a short program's time. The
 * program's own thread would only wait for that, so it loads what {@code bind} will need. The new
 * thread runs no code of a user's or a provider's, whose initialization could wait for the
 * program's.
 */
public final class WarmUp extends Thread {
  private static volatile boolean isLinking;

  private WarmUp() {
    super(null, null, "muffin-warm-up", 0, false);
  }

  /** Starts the thread, if there is a processor for it. This needs no other class of Muffin's. */
  public static void begin() {
    if (Runtime.getRuntime().availableProcessors() > 1
        && !"false".equals(System.getProperty("muffin.warmUp"))) {
      try {
        Thread thread = new WarmUp();
        thread.setDaemon(true);
        thread.setContextClassLoader(WarmUp.class.getClassLoader());
        isLinking = true;
        thread.start();
      } catch (OutOfMemoryError noThread) {
        isLinking = false;
      }
    }
  }

  /** Before a library is loaded: works ahead for as long as the linker is starting. */
  public static void meanwhile() {
    try {
      for (int step = 0; isLinking && step < Rehearsal.STEPS; step++) {
        Rehearsal.step(step);
      }
    } catch (IllegalAccessException
        | RuntimeException
        | LinkageError
        | ServiceConfigurationError metAgainByBind) {
      // That reports it.
    }
    enter();
  }

  /** Both threads enter the JDK's classes by this way, since those initialize each other. */
  static synchronized void enter() {
    // A class that failed to initialize for want of native access could never say so again.
    NativeAccess.require();
    var _ = ValueLayout.JAVA_LONG.byteSize();
  }

  @Override
  public void run() {
    try {
      try {
        enter();
        MethodHandles.lookup().ensureInitialized(WordCall.class);
      } finally {
        isLinking = false;
      }
      Rehearsal.calls();
    } catch (Throwable leftToTheCaller) {
      // Whatever it is, the caller meets it too, and reports it.
    }
  }
}
