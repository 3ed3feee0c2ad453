package muffin.core;

import java.lang.foreign.Arena;
import java.lang.ref.Cleaner;
import java.util.Deque;
import muffin.core.runtime.Failures;
import muffin.core.runtime.Guard;
import muffin.core.runtime.Owner;
import muffin.core.system.NativeAccess;
import org.jspecify.annotations.Nullable;

/** When a {@link Session} ends, and what runs then. */
@SuppressWarnings("MustBeClosedChecker") // It owns its arenas, and closes them.
final class Lifetime {
  private final Arena arena;
  private final boolean isCloseable;
  private final @Nullable Thread owner;
  private final @Nullable Cleaner cleaner;

  private @Nullable Actions actions;
  private @Nullable Guard guard;
  private int keepers;
  private @Nullable Thread closer;

  private Lifetime(
      Arena arena, boolean isCloseable, @Nullable Thread owner, @Nullable Cleaner cleaner) {
    this.arena = arena;
    this.isCloseable = isCloseable;
    this.owner = owner;
    this.cleaner = cleaner;
  }

  static Lifetime confined() {
    return new Lifetime(Arena.ofConfined(), true, Thread.currentThread(), null);
  }

  static Lifetime shared() {
    return new Lifetime(Arena.ofShared(), true, null, null);
  }

  static Lifetime auto(@Nullable Cleaner cleaner) {
    return new Lifetime(Arena.ofAuto(), false, null, cleaner);
  }

  static Lifetime global() {
    return new Lifetime(Arena.global(), false, null, null);
  }

  Arena arena() {
    return arena;
  }

  boolean isAutomatic() {
    return !isCloseable && !isGlobal();
  }

  private boolean isGlobal() {
    return arena.scope().equals(Arena.global().scope());
  }

  void checkOpen() {
    if (owner != null && !owner.equals(Thread.currentThread())) {
      throw new WrongThreadException(
          "the session is confined to " + owner + ". Use Session.shared().");
    }
    if (!arena.scope().isAlive()) {
      throw new IllegalStateException("the session is already closed");
    }
  }

  synchronized void onClose(Runnable action) {
    checkNotClosing();
    if (isGlobal()) {
      return;
    }
    NativeAccess.require();
    if (actions == null) {
      actions = new Actions();
      if (isCloseable) {
        guard = Guard.over(arena.scope(), owner == null ? Arena.ofShared() : Arena.ofConfined());
      } else if (cleaner != null) {
        cleaner.register(arena.scope(), actions);
      } else {
        Owner.of(arena).onRelease(actions);
      }
    }
    actions.add(action);
  }

  void keepAlive(Runnable block) {
    synchronized (this) {
      checkNotClosing();
      keepers++;
    }
    try {
      block.run();
    } finally {
      synchronized (this) {
        keepers--;
      }
    }
  }

  void close() {
    if (!isCloseable) {
      throw new UnsupportedOperationException(
          "an automatic or global session cannot be closed. Use Session.confined() or shared().");
    }
    Actions due = beginClosing();
    if (due == null) {
      return;
    }
    Throwable failure = due.runAll();
    try {
      arena.close();
    } catch (RuntimeException e) {
      failure = Failures.merge(failure, e);
    } finally {
      synchronized (this) {
        actions = null;
        closer = null;
      }
    }
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
  }

  /** Returns the actions that must run first; with none, it closes the arena at once. */
  private synchronized @Nullable Actions beginClosing() {
    checkOpen();
    if (closer != null) {
      throw new IllegalStateException("the session is already closing");
    }
    if (keepers > 0) {
      throw new IllegalStateException(
          "the session is kept alive by a block that is still running. Nothing was freed.");
    }
    try {
      if (guard == null) {
        arena.close();
        return null;
      }
      guard.close();
    } catch (IllegalStateException held) {
      throw new IllegalStateException(
          "a call is still using the session's memory. Nothing was freed; close it after that call returns.",
          held);
    }
    guard = null;
    closer = Thread.currentThread();
    return actions;
  }

  private void checkNotClosing() {
    checkOpen();
    if (closer != null && !closer.equals(Thread.currentThread())) {
      throw new IllegalStateException("the session is already closing");
    }
  }

  /** Holds no reference to its session, which a cleaner could then never collect. */
  private static final class Actions implements Runnable {
    private final Deque<Runnable> stack = new java.util.concurrent.ConcurrentLinkedDeque<>();

    void add(Runnable action) {
      stack.push(action);
    }

    @Nullable Throwable runAll() {
      Throwable failure = null;
      for (Runnable action = stack.poll(); action != null; action = stack.poll()) {
        try {
          action.run();
        } catch (Throwable thrown) {
          failure = Failures.merge(failure, thrown);
        }
      }
      return failure;
    }

    /** A cleaner would drop an exception in silence. */
    @Override
    public void run() {
      Throwable failure = runAll();
      if (failure != null) {
        Thread.currentThread()
            .getUncaughtExceptionHandler()
            .uncaughtException(Thread.currentThread(), failure);
      }
    }
  }
}
