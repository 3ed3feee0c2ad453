package muffin.core.runtime;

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
  private static final int STRIPES = 256;
  private static final int PROBES = 16;
  private static final @Nullable Frame[] OWNED = new Frame[PLACES];
  private static final @Nullable WeakReference<?>[] OWNERS = new WeakReference<?>[PLACES];

  private Frames() {}

  public static Frame open() {
    long id = Thread.currentThread().threadId();
    Frame frame = OWNED[(int) id & (PLACES - 1)];
    if (frame != null && frame.freeFor == id) {
      frame.freeFor = 0;
      return frame;
    }
    return Thread.currentThread().isVirtual() ? Pool.take(id) : claim(id);
  }

  /** The frame that the current thread owns, busy or not. */
  static @Nullable Frame owned() {
    long id = Thread.currentThread().threadId();
    Frame frame = OWNED[(int) id & (PLACES - 1)];
    return frame != null && frame.ownerId == id ? frame : null;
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
          Frame frame = left != null && left.freeFor != 0 ? left : new Frame();
          frame.freeFor = 0;
          frame.errnoAddress = 0;
          frame.lastErrno = Errnos.last();
          frame.ownerId = id;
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
    private static final AtomicReferenceArray<@Nullable Frame> FRAMES =
        new AtomicReferenceArray<>(STRIPES);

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
      return frame != null && FREE_FOR.compareAndSet(frame, FREE, 0L) ? frame : search(id);
    }

    private static Frame search(long id) {
      for (int probe = 0; probe < PROBES; probe++) {
        int stripe = (int) (id + probe) & (STRIPES - 1);
        Frame frame = FRAMES.get(stripe);
        if (frame == null) {
          frame = new Frame();
          FRAMES.compareAndSet(stripe, null, frame);
          return frame;
        }
        if (frame.freeFor == FREE && FREE_FOR.compareAndSet(frame, FREE, 0L)) {
          return frame;
        }
      }
      // Replacing a busy frame keeps the pool useful while calls block or nest deeply.
      Frame frame = new Frame();
      FRAMES.set((int) id & (STRIPES - 1), frame);
      return frame;
    }
  }
}
