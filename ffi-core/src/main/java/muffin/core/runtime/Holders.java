package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import muffin.core.host.Host;

/**
 * Counts the holders of something that any thread may use or close. A negative count shuts all out.
 *
 * <p>Two atomic operations can take as long as a call. So once there have been many, the thread at
 * hand becomes the <em>favourite</em>: it stays in the count as one holder, and tallies its real
 * holds apart, with ordinary stores. Whoever wants to shut all out dismisses it first, for good.
 */
abstract class Holders {
  /** A dismissal by another thread is slow, so what is seldom used gets no favourite. */
  static final int USES_TO_FAVOUR = 2_000;

  private static final VarHandle COUNT = field("count");
  private static final VarHandle TALLY = field("tally");

  private volatile int count;

  /** A thread's id, which is negated on its dismissal; at first 0. */
  private volatile long favourite;

  /** Only the favourite writes it. */
  private int tally;

  /** Whether the favourite is in the count. The monitor guards it. */
  private boolean countsFavourite;

  /** Threads may lose each other's increments, which does no harm. */
  private int uses;

  /** Adds a holder whether or not all are shut out. Returns a negative count if they are. */
  final int enter() {
    long thread = Thread.currentThread().threadId();
    long found = favourite;
    if (found == thread) {
      int before = tally;
      TALLY.setOpaque(this, before + 1);
      // The processor may read this before it writes the tally. See dismiss().
      if (favourite == thread) {
        return 0;
      }
      TALLY.setRelease(this, before);
    } else if (found == 0 && ++uses == USES_TO_FAVOUR) {
      favour(thread);
    }
    return add(1);
  }

  /** Undoes an {@link #enter} of the same thread. Its holds of either kind stand for each other. */
  final void leave() {
    if (Math.abs(favourite) == Thread.currentThread().threadId() && tally > 0) {
      TALLY.setRelease(this, tally - 1);
    } else {
      add(-1);
    }
  }

  /** Replaces a count of zero with a negative mark. Returns the count that it found. */
  final int shutOut(int mark) {
    int found = (int) COUNT.compareAndExchange(this, 0, mark);
    if (found <= 0) {
      return found;
    }
    dismiss();
    return (int) COUNT.compareAndExchange(this, 0, mark);
  }

  final int count() {
    return count;
  }

  /** Returns the count before. */
  final int add(int change) {
    return (int) COUNT.getAndAdd(this, change);
  }

  /** In place of {@link #enter} and {@link #leave}, where only one thread ever comes. */
  final void addAlone(int change) {
    COUNT.set(this, (int) COUNT.get(this) + change);
  }

  private synchronized void favour(long thread) {
    // A native image may be unable to close a shared arena.
    if (favourite != 0 || Host.isNativeImage()) {
      return;
    }
    int found = count;
    while (found >= 0 && !COUNT.compareAndSet(this, found, found + 1)) {
      found = count;
    }
    if (found >= 0) {
      countsFavourite = true;
      favourite = thread;
    }
  }

  /** Takes the favourite out of the count, unless it has a hold. */
  private synchronized void dismiss() {
    if (!countsFavourite) {
      return;
    }
    long thread = Math.abs(favourite);
    favourite = -thread;
    if (!isIdle()) {
      return;
    }
    if (thread != Thread.currentThread().threadId()) {
      // Then either its tally is seen here, or it will see that it is dismissed.
      fenceAllThreads();
    }
    if (isIdle()) {
      add(-1);
      countsFavourite = false;
    }
  }

  /**
   * To free shared memory, the JVM stops each thread. That is the fence that enter() leaves out.
   */
  private static void fenceAllThreads() {
    try (Arena shared = Arena.ofShared()) {
      var _ = shared.allocate(1);
    }
  }

  private boolean isIdle() {
    return (int) TALLY.getVolatile(this) == 0;
  }

  private static VarHandle field(String name) {
    try {
      return MethodHandles.lookup().findVarHandle(Holders.class, name, int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
