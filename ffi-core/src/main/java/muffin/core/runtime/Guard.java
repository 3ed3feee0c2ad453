package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells a session whether a call is using its memory, before it runs its close actions.
 *
 * <p>The JDK says so only by refusing to close an arena, and close actions need the memory open. So
 * a session with actions has a second, empty arena, which calls hold in place of the real one, and
 * which it closes first.
 */
@SuppressWarnings("restricted")
public final class Guard {
  private static final Map<MemorySegment.Scope, Guard> BY_SCOPE = new ConcurrentHashMap<>();
  private static final int REMEMBERED = 16;

  private static volatile int count;

  private final MemorySegment.Scope guarded;
  private final Arena arena;
  private final MemorySegment all;
  private final @Nullable MemorySegment[] recent = new MemorySegment[REMEMBERED];

  private Guard(MemorySegment.Scope guarded, Arena arena) {
    this.guarded = guarded;
    this.arena = arena;
    this.all = Memory.ALL.reinterpret(arena, null);
  }

  /** Starts to guard a scope with an empty arena of the same confinement. */
  public static synchronized Guard over(MemorySegment.Scope scope, Arena empty) {
    Guard guard = new Guard(scope, empty);
    BY_SCOPE.put(scope, guard);
    count = BY_SCOPE.size();
    return guard;
  }

  /** Ends the guard, or throws {@link IllegalStateException} if a call holds it. */
  public void close() {
    arena.close();
    synchronized (Guard.class) {
      BY_SCOPE.remove(guarded);
      count = BY_SCOPE.size();
    }
  }

  /** The segment for the linker to hold: this one, or one at its address in its guard's arena. */
  static MemorySegment standIn(MemorySegment segment) {
    if (count == 0 || Pointers.isGlobal(segment)) {
      return segment;
    }
    Guard guard = BY_SCOPE.get(segment.scope());
    return guard == null ? segment : guard.at(segment.address());
  }

  private MemorySegment at(long address) {
    int index = (int) (address >>> 4 ^ address >>> 8) & (REMEMBERED - 1);
    MemorySegment known = recent[index];
    if (known == null || known.address() != address) {
      known = all.asSlice(address, 0);
      recent[index] = known;
    }
    return known;
  }
}
