package muffin.core.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import muffin.core.host.Latch;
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
  private boolean isUnwound;

  private Pending() {}

  /** The superclass of every generated downcall, by which one is found on the stack. */
  public abstract static class Call {
    protected Call() {}
  }

  /** The superclass of those that go through the relay of {@code @Unwinds}. */
  public abstract static class MarkedCall extends Call {
    protected MarkedCall() {}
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

  /** Before that: whether C was unwound, and so gave no result. */
  public static boolean wasUnwound() {
    Pending pending = isAnywhere() ? peek() : null;
    return pending != null && pending.isUnwound;
  }

  /** Hides what is pending from the calls that a callback makes. */
  public static @Nullable Pending suspend() {
    return isAnywhere() ? hide() : null;
  }

  private static @Nullable Pending hide() {
    Throwable stranded = Stranded.take();
    if (stranded != null) {
      report(stranded);
    }
    Pending pending = take();
    if (pending != null) {
      pending.suspended = true;
    }
    return pending;
  }

  /** Gives an exception to the call that waits on this thread, or else to the thread's handler. */
  static void report(Throwable thrown) {
    try {
      Pending pending = ofWaitingCall();
      if (pending != null) {
        pending.fail(thrown);
        return;
      }
    } catch (OutOfMemoryError full) {
      Stranded.keep(thrown, true);
      return;
    } catch (StackOverflowError full) {
      Stranded.keep(thrown, false);
      return;
    }
    Thread thread = Thread.currentThread();
    thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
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

  /** Leaves an exception for the call that is about to be unwound. */
  static void unwindWith(Throwable thrown) {
    Pending pending = OF_THREAD.get();
    if (pending == null) {
      pending = new Pending();
      put(pending);
    }
    pending.fail(thrown);
    pending.isUnwound = true;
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
            frames.anyMatch(frame -> Call.class.isAssignableFrom(frame.getDeclaringClass())));
  }

  private static void settle() {
    Throwable failure = Stranded.take();
    Pending pending = take();
    if (pending != null) {
      for (Runnable release : pending.releases) {
        release.run();
      }
      if (pending.failure != null) {
        failure = failure == null ? pending.failure : Failures.merge(pending.failure, failure);
      }
    }
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
  }

  private static void transfer(Frame frame) {
    Throwable stranded = Stranded.take();
    if (stranded != null) {
      frame.fail(stranded);
    }
    Pending pending = take();
    if (pending != null) {
      pending.releases.forEach(frame::whenDone);
      if (pending.failure != null) {
        frame.fail(pending.failure, pending.failedAt);
      }
    }
  }

  private static @Nullable Pending peek() {
    try {
      return OF_THREAD.get();
    } catch (OutOfMemoryError full) {
      return null; // Only a look that finds nothing allocates.
    }
  }

  private static @Nullable Pending take() {
    Pending pending = peek();
    if (pending != null) {
      OF_THREAD.remove();
      count(-1);
    }
    return pending;
  }

  private static void put(Pending pending) {
    OF_THREAD.set(pending);
    count(1);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // It is synchronized.
  static synchronized void count(int change) {
    threads += change;
    EVER.set();
  }
}
