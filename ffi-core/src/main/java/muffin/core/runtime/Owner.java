package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Holds the strings and callbacks of a value that must outlive the call that writes it. */
public interface Owner {
  /** For a parameter that C holds on to. */
  Owner KEPT =
      new Refusing(
          "C keeps this argument (@Kept), but a lambda or a copy lives only for the call."
              + " Pass the result of session.retain(...), or memory from a session.");

  /** For memory that came from C. */
  Owner NONE =
      new Refusing(
          "this pointer came from C or from a bare segment, so no session can hold the value's strings and callbacks."
              + " Give it one with ptr.in(session).");

  long allocate(long size, long alignment);

  void onRelease(Runnable action);

  /** What stands for this owner until its releases run. */
  Object holder();

  /** The session whose handler gets the exceptions of the callbacks that this holds. */
  @Nullable SessionCallbacks session();

  static Owner of(@Nullable Arena arena) {
    return arena == null ? NONE : new InArena(arena);
  }

  /** Lives as long as an arena. */
  record InArena(Arena arena) implements Owner {
    @Override
    public long allocate(long size, long alignment) {
      return arena.allocate(Math.max(1, size), alignment).address();
    }

    @Override
    @SuppressWarnings("restricted")
    public void onRelease(Runnable action) {
      MemorySegment _ = MemorySegment.NULL.reinterpret(arena, _ -> action.run());
    }

    @Override
    public Object holder() {
      return session();
    }

    @Override
    public SessionCallbacks session() {
      return SessionCallbacks.of(arena);
    }
  }

  /** Holds nothing. */
  record Refusing(String reason) implements Owner {
    @Override
    public long allocate(long size, long alignment) {
      throw new IllegalArgumentException(reason);
    }

    @Override
    public void onRelease(Runnable action) {
      throw new IllegalArgumentException(reason);
    }

    @Override
    public Object holder() {
      throw new IllegalArgumentException(reason);
    }

    @Override
    public @Nullable SessionCallbacks session() {
      return null;
    }
  }
}
