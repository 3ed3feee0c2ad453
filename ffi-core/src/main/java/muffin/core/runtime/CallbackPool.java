package muffin.core.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stubs of one parameter or member, or those that one type retains. Making a stub is slow, and
 * it is never freed.
 */
public final class CallbackPool {
  /** A released stub waits behind this many others, so that a late call from C is still noticed. */
  private static final int QUARANTINE = 64;

  // C may hold the only reference to a retained callback.
  private static final Set<CallbackSlot> RETAINED = ConcurrentHashMap.newKeySet();

  private final Supplier<Upcall> upcall;
  private final Object making = new Object();
  private final Deque<CallbackSlot> free = new ArrayDeque<>();
  private final Map<Repeat, Retention> stored = new ConcurrentHashMap<>();

  // Lent with no lock, which is enough for a call that neither nests nor races.
  private volatile @Nullable CallbackSlot first;

  public CallbackPool(Supplier<Upcall> upcall) {
    this.upcall = upcall;
  }

  /** The address of a stub that runs the callback until the frame closes. */
  long lend(Frame frame, Object callback) {
    CallbackSlot slot = first;
    if (slot == null || !slot.tryTake(callback)) {
      slot = take(callback, 0);
    }
    slot.lendTo(frame);
    StackRoom.requireIfTight();
    return slot.address();
  }

  /** The address of a stub that lives as long as the owner, who gets one for each callback. */
  @SuppressWarnings("ReferenceEquality")
  long store(Object callback, Owner owner) {
    Repeat key = new Repeat(owner.holder(), this, System.identityHashCode(callback));
    Retention known = stored.get(key);
    CallbackSlot slot = known == null ? null : known.slot.get();
    if (slot != null && slot.target() == callback) {
      return slot.address();
    }
    Retention retention = retain(callback, owner);
    owner.onRelease(() -> stored.remove(key));
    stored.put(key, retention);
    return retention.address;
  }

  public Retention retain(Object callback, Owner owner) {
    SessionCallbacks session = owner.session(); // It may wait, and should hold no stub meanwhile.
    CallbackSlot slot = take(owner.refer(callback), QUARANTINE);
    slot.session = session;
    RETAINED.add(slot);
    Retention retention = new Retention(this, slot);
    try {
      owner.onRelease(retention::release);
    } catch (RuntimeException refused) {
      retention.release();
      throw refused;
    }
    return retention;
  }

  @SuppressWarnings("ReferenceEquality")
  void returned(CallbackSlot slot) {
    if (slot != first) {
      synchronized (this) {
        free.add(slot);
      }
    }
  }

  private CallbackSlot take(Object callback, int reserve) {
    CallbackSlot slot = takeFree(callback, reserve);
    if (slot != null) {
      return slot;
    }
    Upcall type = upcall.get();
    // Making one is slow. Thousands of virtual threads that come meanwhile must not each make one.
    synchronized (making) {
      slot = takeFree(callback, reserve);
      if (slot == null) {
        slot = new CallbackSlot(this, type);
        slot.tryTake(callback);
        if (first == null && reserve == 0) {
          first = slot;
        }
      }
      return slot;
    }
  }

  private synchronized @Nullable CallbackSlot takeFree(Object callback, int reserve) {
    CallbackSlot slot = free.size() > reserve ? free.remove() : null;
    if (slot != null) {
      slot.tryTake(callback);
    }
    return slot;
  }

  /** One use of a slot by a retained callback. */
  public static final class Retention {
    private final CallbackPool pool;
    private final long address;
    private final AtomicReference<@Nullable CallbackSlot> slot;

    private Retention(CallbackPool pool, CallbackSlot slot) {
      this.pool = pool;
      this.address = slot.address();
      this.slot = new AtomicReference<>(slot);
    }

    public long address() {
      return address;
    }

    public boolean isReleased() {
      return slot.get() == null;
    }

    public void release() {
      CallbackSlot released = slot.getAndSet(null);
      if (released != null) {
        RETAINED.remove(released);
        released.retire();
        pool.returned(released);
      }
    }
  }
}
