package muffin.core.runtime;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** What runs when a session closes. It does not refer to that, which must stay collectable. */
final class CloseActions implements Runnable {
  private final Deque<Runnable> stack = new ConcurrentLinkedDeque<>();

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
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    }
  }
}
