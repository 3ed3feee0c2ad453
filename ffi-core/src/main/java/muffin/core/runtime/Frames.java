package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Hands out frames. A platform thread owns one, found by its id, at no more than the cost of a
 * load. Virtual threads, nested calls and threads whose place is taken share a pool. No
 * thread-local is used: it would cost memory on each virtual thread, and would pin Muffin's class
 * loader.
 */
public final class Frames {
  static final long FREE = -1;

  private static final int PLACES = 512;
  private static final int STRIPES = Scratch.STACKS - PLACES;
  private static final @Nullable Frame[] OWNED = new Frame[PLACES];
  private static final @Nullable WeakReference<?>[] OWNERS = new WeakReference<?>[PLACES];

  /** The frames that have spilled. */
  private static volatile Frame[] spilling = {};

  private Frames() {}

  /**
   * Lets a call know the memory of an argument that no session holds for it. Returns the call's
   * frame, which is opened if it had none and needs one now.
   */
  public static @Nullable Frame knowing(
      @Nullable Frame frame, MemorySegment segment, @Nullable Hold hold) {
    if (Pointers.isGlobal(segment)
        || !segment.isNative()
        || Lifetime.isHeldBy(hold, segment.scope())) {
      return frame;
    }
    Frame knowing = frame != null ? frame : open();
    knowing.dirty = true;
    knowing.passed.knowWhole(segment);
    return knowing;
  }

  public static Frame openIfNone(@Nullable Frame frame) {
    return frame != null ? frame : open();
  }

  public static void closeIfOpen(@Nullable Frame frame) {
    if (frame != null) {
      frame.close();
    }
  }

  /** The frame whose stack or spill an address lies in, whether it is in use or not. */
  static @Nullable Frame holding(long address) {
    int stack = Scratch.stackOf(address);
    if (stack >= 0) {
      return stack < PLACES
          ? OWNED[stack]
          : stack < Scratch.STACKS ? Pool.FRAMES.get(stack - PLACES) : null;
    }
    for (Frame frame : spilling) {
      if (frame.contains(address)) {
        return frame;
      }
    }
    return null;
  }

  @SuppressWarnings("ReferenceEquality")
  static synchronized void spills(Frame frame, boolean does) {
    Frame[] next = new Frame[spilling.length + (does ? 1 : -1)];
    int count = 0;
    for (Frame other : spilling) {
      if (other != frame) {
        next[count++] = other;
      }
    }
    if (does) {
      next[count] = frame;
    }
    spilling = next;
  }

  public static Frame open() {
    long id = Thread.currentThread().threadId();
    Frame frame = OWNED[(int) id & (PLACES - 1)];
    if (frame != null && frame.freeFor == id) {
      frame.freeFor = 0;
      return frame;
    }
    return Thread.currentThread().isVirtual() ? Pool.take(id) : claim(id);
  }

  /**
   * A frame for nothing but its {@link Frame#registers}. The thread's own serves even while it is
   * busy, and so is not marked.
   */
  public static Frame borrow() {
    Frame owned = ownedOrClaimed();
    return owned != null ? owned : Pool.take(Thread.currentThread().threadId());
  }

  public static void giveBack(Frame borrowed) {
    if (borrowed.ownerId == 0) {
      release(borrowed);
    }
  }

  /** The frame that the current thread owns, busy or not. */
  static @Nullable Frame owned() {
    long id = Thread.currentThread().threadId();
    Frame frame = OWNED[(int) id & (PLACES - 1)];
    return frame != null && frame.ownerId == id ? frame : null;
  }

  /** The same, after claiming one for a thread that has owned none so far, but may. */
  static @Nullable Frame ownedOrClaimed() {
    Frame owned = owned();
    if (owned != null || Thread.currentThread().isVirtual()) {
      return owned;
    }
    open().close();
    return owned();
  }

  static void release(Frame frame) {
    if (frame.ownerId != 0) {
      frame.freeFor = frame.ownerId;
    } else {
      Pool.FREE_FOR.setRelease(frame, FREE);
    }
  }

  private static Frame claim(long id) {
    int place = (int) id & (PLACES - 1);
    if (isVacant(place)) {
      synchronized (OWNERS) {
        if (isVacant(place)) {
          Frame left = OWNED[place];
          Frame frame = left != null ? left : new Frame(place);
          frame.freeFor = 0;
          frame.errnoAddress = 0;
          frame.lastErrno = Errnos.last();
          frame.ownerId = id;
          frame.threadId = id;
          OWNERS[place] = new WeakReference<>(Thread.currentThread());
          OWNED[place] = frame;
          return frame;
        }
      }
    }
    return Pool.take(id);
  }

  private static boolean isVacant(int place) {
    WeakReference<?> owner = OWNERS[place];
    return owner == null || !(owner.get() instanceof Thread thread && thread.isAlive());
  }

  private static final class Pool {
    static final VarHandle FREE_FOR;
    static final AtomicReferenceArray<@Nullable Frame> FRAMES = new AtomicReferenceArray<>(STRIPES);

    static {
      try {
        FREE_FOR =
            MethodHandles.lookup()
                .findVarHandle(Frame.class, "freeFor", long.class)
                .withInvokeExactBehavior();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }

    static Frame take(long id) {
      Frame frame = FRAMES.get((int) id & (STRIPES - 1));
      if (frame == null || !FREE_FOR.compareAndSet(frame, FREE, 0L)) {
        frame = search(id);
      }
      frame.threadId = id;
      return frame;
    }

    private static Frame search(long id) {
      for (int probe = 0; probe < STRIPES; probe++) {
        int stripe = (int) (id + probe) & (STRIPES - 1);
        Frame frame = FRAMES.get(stripe);
        if (frame == null) {
          frame = new Frame(PLACES + stripe);
          if (FRAMES.compareAndSet(stripe, null, frame)) {
            return frame;
          }
        } else if (frame.freeFor == FREE && FREE_FOR.compareAndSet(frame, FREE, 0L)) {
          return frame;
        }
      }
      return new Frame(-1);
    }
  }
}
