package muffin.core.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import muffin.core.system.Latch;
import org.jspecify.annotations.Nullable;

/**
 * What retained callbacks leave for the call that is waiting on their thread: exceptions, and
 * memory that C may read until that call ends. Once there has been any, every call checks one
 * static field for it.
 */
public final class Pending {
  private static final ThreadLocal<@Nullable Pending> OF_THREAD = new ThreadLocal<>();

  private static final Latch EVER = new Latch();
  private static volatile int threads;

  private @Nullable Throwable failure;
  private long failedAt;
  private final List<Runnable> releases = new ArrayList<>();
  private boolean suspended;

  private Pending() {}

  /** The superclass of every generated downcall, by which one is found on the stack. */
  public abstract static class Call {
    protected Call() {}
  }

  /** After a downcall that has no frame. */
  public static void rethrow() {
    if (isAnywhere()) {
      settle();
    }
  }

  /** After a downcall that has one. */
  public static void handTo(Frame frame) {
    if (isAnywhere()) {
      transfer(frame);
    }
  }

  /** Hides what is pending from the calls that a callback makes. */
  public static @Nullable Pending suspend() {
    Pending pending = isAnywhere() ? take() : null;
    if (pending != null) {
      pending.suspended = true;
    }
    return pending;
  }

  public static void resume(@Nullable Pending pending) {
    if (pending != null && pending.suspended) {
      pending.suspended = false;
      Pending meanwhile = take();
      if (meanwhile != null) {
        pending.releases.addAll(meanwhile.releases);
        if (meanwhile.failure != null) {
          pending.fail(meanwhile.failure);
        }
      }
      put(pending);
    }
  }

  /** The record of the call that waits on this thread, if one does. */
  static @Nullable Pending ofWaitingCall() {
    Pending pending = OF_THREAD.get();
    if (pending == null && isCallWaiting()) {
      pending = new Pending();
      put(pending);
    }
    return pending;
  }

  void fail(Throwable thrown) {
    if (failure == null) {
      failedAt = System.nanoTime();
    }
    failure = Failures.merge(failure, thrown);
  }

  void onRelease(Runnable action) {
    releases.add(action);
  }

  private static boolean isAnywhere() {
    return EVER.isSet() && threads != 0;
  }

  private static boolean isCallWaiting() {
    return StackWalker.getInstance(
            Set.of(
                StackWalker.Option.SHOW_HIDDEN_FRAMES, StackWalker.Option.RETAIN_CLASS_REFERENCE))
        .walk(frames ->
            frames.anyMatch(frame -> frame.getDeclaringClass().getSuperclass() == Call.class));
  }

  private static void settle() {
    Pending pending = take();
    if (pending != null) {
      pending.releases.forEach(Runnable::run);
      if (pending.failure != null) {
        throw Failures.rethrow(pending.failure);
      }
    }
  }

  private static void transfer(Frame frame) {
    Pending pending = take();
    if (pending != null) {
      pending.releases.forEach(frame::whenDone);
      if (pending.failure != null) {
        frame.fail(pending.failure, pending.failedAt);
      }
    }
  }

  private static @Nullable Pending take() {
    Pending pending = OF_THREAD.get();
    if (pending != null) {
      OF_THREAD.remove();
      count(-1);
    }
    return pending;
  }

  private static void put(Pending pending) {
    EVER.set();
    OF_THREAD.set(pending);
    count(1);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // It is synchronized.
  private static synchronized void count(int change) {
    threads += change;
  }
}
