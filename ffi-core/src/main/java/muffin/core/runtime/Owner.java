package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Holds the strings and callbacks of a value that must outlive the call that writes it. */
public interface Owner {
  long allocate(long size, long alignment);

  void onRelease(Runnable action);

  /** What stands for this owner until its releases run. */
  Object holder();

  /** The session whose handler gets the exceptions of the callbacks that this holds. */
  @Nullable SessionCallbacks session();

  /** How a stub is to refer to a callback that this holds: directly, or {@link Weakly}. */
  default Object refer(Object callback) {
    return callback;
  }

  /** Stays open while the frame writes to what it allocates. */
  default void writeIn(Frame frame) {}

  /** Java has written to memory of this owner's, with the frame's segments as its pointers. */
  default void stored(Frame frame, MemorySegment written) {}

  /** Tells a frame what is known of the pointers in memory that it is about to read. */
  default void recall(Frame frame, long address, long size) {}

  /** A call has left a pointer in a cell of this owner's: to another lifetime's memory, or not. */
  default void left(long cell, @Nullable MemorySegment target) {}

  static Owner of(Arena arena) {
    Lifetime session = Lifetime.of(arena.scope());
    // Another arena may have a session's scope, and still allocate in its own way.
    return session != null && session.isOf(arena) ? session : new InArena(arena);
  }

  /** A callback that something else keeps alive. */
  final class Weakly extends WeakReference<Object> {
    Weakly(Object callback) {
      super(callback);
    }

    /** The callback behind what {@link #refer} gave. */
    static @Nullable Object follow(@Nullable Object reference) {
      return reference instanceof Weakly weakly ? weakly.get() : reference;
    }
  }

  /** Lives as long as an arena. */
  record InArena(Arena arena) implements Owner {
    @Override
    public long allocate(long size, long alignment) {
      return arena.allocate(Math.max(1, size), alignment).address();
    }

    MemorySegment scoped() {
      return Memory.scoped(0, arena);
    }

    @Override
    public void writeIn(Frame frame) {
      frame.keep(scoped());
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
    /** For a parameter that C holds on to. */
    public static final Owner KEPT =
        new Refusing(
            "C keeps this argument (@Kept), but a lambda or a copy lives only for the call."
                + " Pass the result of session.retain(...), or memory from a session.");

    /** For memory that came from C. */
    static final Owner NONE =
        new Refusing(
            "this pointer came from C or from a bare segment, so no session can hold the value's strings and callbacks."
                + " Give it one with ptr.in(session).");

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
