package muffin.core.runtime;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import muffin.core.abi.LinkerShape;
import muffin.core.abi.Lowering;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a call uses from being freed.
 *
 * <p>A session counts its holders. One of the JDK's own arenas can be held only by the linker, and
 * only while a downcall has one of its segments as an argument. Where that is too little, the whole
 * call is made from inside a downcall that takes those segments and calls straight back.
 */
public final class Holds {
  private static final int MAX_SCOPES = 4096;

  private Holds() {}

  /** Holds the sessions of a segment, and returns what to release: nothing, if it has none. */
  public static @Nullable Hold acquire(MemorySegment segment) {
    Hold hold = of(segment);
    if (hold != null) {
      hold.acquire();
    }
    return hold;
  }

  /** Until here, an automatic session is not collected either. */
  @SuppressWarnings("ReachabilityFenceUsage") // The plan runs this on exit.
  public static void release(@Nullable Hold hold, @Nullable MemorySegment segment) {
    if (hold != null) {
      hold.release();
    }
    Reference.reachabilityFence(segment);
  }

  static @Nullable Hold of(MemorySegment segment) {
    return Pointers.isGlobal(segment) && KnownMemory.BORROWED.isEmpty()
        ? null
        : Lifetime.holdOn(segment);
  }

  /** One of the spare arguments by which the linker holds the arenas inside a call's arguments. */
  public static MemorySegment spare(Frame frame, int index) {
    return frame.dirty ? frame.passed.inArena(index) : MemorySegment.NULL;
  }

  /**
   * The segments that the linker would not hold for long enough, or {@code null}.
   *
   * @param follows whether the call reads C's memory, or runs its code, after C has returned
   */
  public static @Nullable List<MemorySegment> lacking(Frame frame, int spares, boolean follows) {
    return frame.dirty ? frame.passed.lacking(spares, follows) : null;
  }

  /** The same for a read or write that goes by address into the arena of a segment. */
  public static @Nullable List<MemorySegment> lackingFor(MemorySegment segment) {
    return !Pointers.isGlobal(segment) && isLoose(segment) ? List.of(segment) : null;
  }

  /** The same for a write to what an owner allocates. */
  public static @Nullable List<MemorySegment> lackingIn(Owner owner) {
    return owner instanceof Owner.InArena in ? lackingFor(in.scoped()) : null;
  }

  /** Whether another thread could close the segment's arena now. */
  static boolean isLoose(MemorySegment segment) {
    MemorySegment.Scope scope = segment.scope();
    return Lifetime.isShared(scope)
        && scope.isAlive()
        && Lifetime.closable(scope) == null
        && !isHeld(scope);
  }

  static boolean isHeld(MemorySegment.Scope scope) {
    for (Held held = Held.CURRENT.get(); held != null; held = held.outer) {
      if (held.scopes.containsKey(scope)) {
        return true;
      }
    }
    return false;
  }

  /** Runs a plan again, with the arenas of the segments held. */
  public static @Nullable Object repeat(
      List<MemorySegment> segments, MethodHandle plan, Object[] arguments) {
    return around(segments, () -> plan.invokeWithArguments(arguments));
  }

  static @Nullable Object around(List<MemorySegment> segments, Body body) {
    Held held = new Held(segments, body);
    try {
      Held.CURRENT.set(held);
      held.descend();
    } finally {
      if (held.outer == null) {
        Held.CURRENT.remove();
      } else {
        Held.CURRENT.set(held.outer);
      }
    }
    if (held.failure != null) {
      throw Failures.rethrow(held.failure);
    }
    return held.result;
  }

  /** What runs while arenas are held. */
  interface Body {
    @Nullable Object run() throws Throwable;
  }

  private static final class Held {
    static final ThreadLocal<@Nullable Held> CURRENT = new ThreadLocal<>();

    final @Nullable Held outer = CURRENT.get();
    final Map<MemorySegment.Scope, MemorySegment> scopes = new HashMap<>();
    final Iterator<MemorySegment> unheld;
    final Body body;
    @Nullable Object result;
    @Nullable Throwable failure;

    Held(List<MemorySegment> segments, Body body) {
      for (MemorySegment segment : segments) {
        scopes.putIfAbsent(segment.scope(), segment);
      }
      if (scopes.size() > MAX_SCOPES) {
        throw new IllegalArgumentException(
            "the arguments hold memory from "
                + scopes.size()
                + " of the JDK's arenas, and one call keeps at most "
                + MAX_SCOPES
                + " open. Allocate from fewer, or from Sessions.");
      }
      this.unheld = scopes.values().iterator();
      this.body = body;
    }

    void descend() {
      try {
        if (!unheld.hasNext()) {
          result = body.run();
          return;
        }
        boolean few = scopes.size() <= Levels.FEW;
        MemorySegment[] level = new MemorySegment[few ? Levels.FEW : Levels.MANY];
        Arrays.setAll(level, _ -> unheld.hasNext() ? unheld.next() : MemorySegment.NULL);
        StackRoom.require();
        if (few) {
          Levels.HOLD_FEW.invokeExact(level);
        } else {
          Levels.HOLD_MANY.invokeExact(level);
        }
      } catch (Throwable thrown) {
        failure = thrown;
      }
    }
  }

  /** Downcalls that take so many segments, and do nothing but call back. */
  private static final class Levels {
    static final int FEW = 2;
    static final int MANY = 120;

    private static final MethodHandle RESUME = resumption();
    private static final MemorySegment STUB =
        Trampoline.to(
            RESUME,
            new Upcall(
                "hold",
                RESUME,
                FunctionDescriptor.ofVoid(),
                Upcall.Fallback.ZERO,
                new Lowering.Rest(0, 0, 0),
                false,
                false,
                false));
    static final MethodHandle HOLD_FEW = hold(FEW);
    static final MethodHandle HOLD_MANY = hold(MANY);

    private static MethodHandle resumption() {
      try {
        return MethodHandles.lookup()
            .findStatic(Levels.class, "resume", MethodType.methodType(void.class));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }

    @SuppressWarnings("UnusedMethod") // C calls it.
    private static void resume() {
      Objects.requireNonNull(Held.CURRENT.get()).descend();
    }

    private static MethodHandle hold(int count) {
      return LinkerShape.link(LinkerShape.of(null, Collections.nCopies(count, ValueLayout.ADDRESS)))
          .bindTo(STUB)
          .asSpreader(MemorySegment[].class, count);
    }
  }
}
