package muffin.core.binding;

/**
 * Runs the {@link Rehearsal} on a second processor, while the program's own thread loads its
 * library.
 */
public final class WarmUp extends Thread {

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
        thread.start();
      } catch (OutOfMemoryError noThread) {
        // The program does all by itself.
      }
    }
  }

  @Override
  public void run() {
    try {
      Rehearsal.run();
    } catch (Throwable leftToTheCaller) {
      // Whatever it is, the caller meets it too, and reports it.
    }
  }
}
