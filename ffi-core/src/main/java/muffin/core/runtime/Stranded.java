package muffin.core.runtime;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Exceptions of callbacks that could not be reported, for want of memory or stack. Keeping one
 * allocates nothing. It waits for its thread's next return from C, or next callback.
 */
final class Stranded {
  private static final int PLACES = 64;
  private static final @Nullable Thread[] THREADS = new Thread[PLACES];
  private static final @Nullable Throwable[] FAILURES = new Throwable[PLACES];
  private static final byte[] LINE =
      "muffin: a callback failed with no memory left to report it. The call that waits on its thread, if one does, will throw.\n"
          .getBytes(StandardCharsets.US_ASCII);

  private static volatile boolean isUsed;

  private Stranded() {}

  /** Loads this class, which a full heap would not allow. */
  static void prepare() {}

  /** Of several on one thread, the first is kept. */
  static synchronized void keep(Throwable failure, boolean isHeapFull) {
    int free = -1;
    for (int i = 0; i < PLACES; i++) {
      if (Thread.currentThread().equals(THREADS[i])) {
        return;
      }
      free = THREADS[i] == null ? i : free;
    }
    if (free >= 0) {
      isUsed = true;
      THREADS[free] = Thread.currentThread();
      FAILURES[free] = failure;
      Pending.count(1);
    }
    if (isHeapFull) {
      System.err.write(LINE, 0, LINE.length);
    }
  }

  /** Takes this thread's, and drops those of threads that have ended. */
  static @Nullable Throwable take() {
    return isUsed ? search() : null;
  }

  private static synchronized @Nullable Throwable search() {
    Throwable own = null;
    for (int i = 0; i < PLACES; i++) {
      Thread thread = THREADS[i];
      if (thread != null && (thread.equals(Thread.currentThread()) || !thread.isAlive())) {
        own = thread.isAlive() ? FAILURES[i] : own;
        THREADS[i] = null;
        FAILURES[i] = null;
        Pending.count(-1);
      }
    }
    return own;
  }
}
