package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the callbacks of one session share. It does not refer to the session, which may be
 * automatic.
 */
public final class SessionCallbacks {
  private static final Map<MemorySegment.Scope, SessionCallbacks> OF_SCOPE = new WeakHashMap<>();

  /** A consumer of exceptions, as its session {@linkplain Owner#refer refers} to it. */
  private volatile @Nullable Object handler;

  private SessionCallbacks() {}

  public static synchronized SessionCallbacks of(Arena arena) {
    SessionCallbacks known = OF_SCOPE.get(arena.scope());
    if (known == null) {
      known = new SessionCallbacks();
      OF_SCOPE.put(arena.scope(), known);
    }
    return known;
  }

  public void onError(Consumer<Throwable> handler, Owner session) {
    if (this.handler == null) {
      session.onRelease(() -> this.handler = null);
    }
    this.handler = session.refer(handler);
  }

  /** Gives an exception to the handler. Returns what is left to report, if anything is. */
  @SuppressWarnings("unchecked")
  @Nullable Throwable handle(Throwable thrown) {
    Consumer<Throwable> current = (Consumer<Throwable>) Owner.Weakly.follow(handler);
    if (current == null) {
      return thrown;
    }
    Pending hidden = Pending.suspend();
    try {
      current.accept(thrown);
      return null;
    } catch (Throwable ofHandler) {
      return thrown.equals(ofHandler.getCause()) ? ofHandler : Failures.merge(ofHandler, thrown);
    } finally {
      Pending.resume(hidden);
    }
  }
}
