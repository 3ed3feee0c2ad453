package muffin.core.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import muffin.api.Serde;
import muffin.core.log.Log;
import muffin.core.system.Libc;
import org.jspecify.annotations.Nullable;

/** A stub that C can call, and the Java callback that it runs at present. */
public final class CallbackSlot implements Owner {
  private static final VarHandle TARGET;

  static {
    try {
      TARGET = MethodHandles.lookup().findVarHandle(CallbackSlot.class, "target", Object.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private final CallbackPool pool;
  private final String name;
  private final boolean isNoReturn;
  private final long address;

  @SuppressWarnings({"unused", "FieldCanBeLocal"}) // The stub reaches it only weakly.
  private final MethodHandle entry;

  private volatile @Nullable Object target;

  // The call that last borrowed the slot, and its thread; that is 0 once the loan has ended.
  private @Nullable Frame lastCaller;
  private long callerThread;
  private @Nullable CallbackSlot nextLent;

  /** In the last slot that a call borrowed, once it copies callbacks back: all by address. */
  private @Nullable Map<Long, @Nullable Object> allLent;

  /** Of a retained callback. It outlasts a release, which the callback may do before it throws. */
  volatile @Nullable SessionCallbacks session;

  private final Map<Repeat, Long> texts = new ConcurrentHashMap<>();

  // What results hold when no call is waiting for them.
  private final List<Runnable> releases = new ArrayList<>();

  CallbackSlot(CallbackPool pool, Upcall upcall) {
    this.pool = pool;
    this.name = upcall.name();
    this.isNoReturn = upcall.isNoReturn();
    this.entry = upcall.entry().bindTo(this);
    this.address = Trampoline.to(entry, upcall).address();
  }

  public long address() {
    return address;
  }

  String name() {
    return name;
  }

  /** For a call that is not marked to unwind. */
  public static void refuseNoReturn(Frame frame) {
    for (CallbackSlot slot = frame.lent; slot != null; slot = slot.nextLent) {
      if (slot.isNoReturn) {
        throw new IllegalArgumentException(
            slot.name
                + " is @NoReturn, and would end the process if it ran during this call. Mark this"
                + " function @Unwinds, or pass session.retain(...) if C only stores the callback.");
      }
    }
  }

  /** The callback, or {@code null} if C calls too late. */
  public @Nullable Object target() {
    return Owner.Weakly.follow(target);
  }

  /** Where this thread's errno lies. The lender's frame knows that in the fewest loads. */
  public long errnoAddress() {
    Frame lender = lastCaller;
    return callerThread == Thread.currentThread().threadId()
            && lender != null
            && lender.errnoAddress != 0
        ? lender.errnoAddress
        : Errnos.address();
  }

  /** The Java callback that a call lent C at an address, so that it is copied back as itself. */
  public static @Nullable Object lentAt(@Nullable Frame frame, long address) {
    CallbackSlot last = frame == null ? null : frame.lent;
    if (last == null || last.nextLent == null) {
      return last != null && last.address == address ? last.target : null;
    }
    if (last.allLent == null) {
      last.allLent = new HashMap<>();
      for (CallbackSlot slot = last; slot != null; slot = slot.nextLent) {
        last.allLent.put(slot.address, slot.target);
      }
    }
    return last.allLent.get(address);
  }

  boolean tryTake(Object callback) {
    return target == null && TARGET.compareAndSet(this, (Object) null, callback);
  }

  /** The call that the callback's exceptions and results go to, while the slot is lent. */
  private @Nullable Frame caller() {
    return callerThread == 0 ? null : lastCaller;
  }

  /** The call that lent the slot, or else the outermost on this platform thread. */
  @Nullable Frame waitingCall() {
    Frame lender = caller();
    Frame owned = Frames.owned();
    return lender == null && owned != null && owned.freeFor == 0 ? owned : lender;
  }

  @SuppressWarnings("ReferenceEquality")
  void lendTo(Frame frame) {
    // It is nearly always the same frame, and storing a reference costs a fence.
    if (lastCaller != frame) {
      lastCaller = frame;
    }
    callerThread = Thread.currentThread().threadId();
    nextLent = frame.lent;
    frame.lent = this;
    frame.dirty = true;
  }

  /** Ends the loan, and returns the next slot that the same call borrowed. */
  @Nullable CallbackSlot giveBack() {
    CallbackSlot next = nextLent;
    nextLent = null;
    callerThread = 0;
    if (allLent != null) {
      allLent = null;
    }
    // A thread's own frame stays in any case. Any other must be free to go.
    if (lastCaller != null && lastCaller.ownerId == 0) {
      lastCaller = null;
    }
    TARGET.setRelease(this, (Object) null);
    pool.returned(this);
    return next;
  }

  /** Ends a retained callback. It may be running, since the stub stays. */
  void retire() {
    target = null;
    synchronized (releases) {
      releases.forEach(Runnable::run);
      releases.clear();
    }
  }

  public void calledTooLate() {
    String mistake = "C called " + name + " after its call had ended or its session had closed";
    String fix =
        ". If C keeps this callback, pass session.retain(...) and mark the parameter @Kept.";
    if (isNoReturn) {
      throw new IllegalStateException(mistake + fix);
    }
    Log.mistake(CallbackSlot.class, mistake + ", and got its fallback result" + fix);
  }

  public void failed(Throwable thrown) {
    Frame lender = caller();
    if (lender != null) {
      lender.fail(thrown);
      return;
    }
    SessionCallbacks handlers = session;
    Throwable left = handlers == null ? thrown : handlers.handle(thrown);
    if (left != null) {
      Pending.report(left);
    }
  }

  /**
   * Encodes text that the callback gives C, unless C still has an equal copy that lives as long.
   */
  public long text(Serde.BehindPointer<String> serde, String text, Frame frame) {
    Repeat key = new Repeat(holder(), serde, text);
    Long known = texts.get(key);
    if (known != null && isUnchanged(serde, known, text, frame)) {
      return known;
    }
    long address = serde.encode(text, frame);
    texts.put(key, address);
    onRelease(() -> texts.remove(key));
    return address;
  }

  private static boolean isUnchanged(
      Serde.BehindPointer<String> serde, long address, String text, Frame frame) {
    try {
      return text.equals(serde.decode(address, frame));
    } catch (IllegalArgumentException noLongerText) {
      return false;
    }
  }

  @Override
  public Object holder() {
    Frame lender = caller();
    return lender != null ? lender : Objects.requireNonNullElse(Pending.ofWaitingCall(), this);
  }

  @Override
  public @Nullable SessionCallbacks session() {
    return session;
  }

  @Override
  public long allocate(long size, long alignment) {
    long block = Libc.malloc(size + alignment);
    onRelease(() -> Libc.free(block));
    return (block + alignment - 1) & -alignment;
  }

  @Override
  public void onRelease(Runnable action) {
    Frame lender = caller();
    Pending pending = lender == null ? Pending.ofWaitingCall() : null;
    if (lender != null) {
      lender.whenDone(action);
    } else if (pending != null) {
      pending.onRelease(action);
    } else {
      synchronized (releases) {
        releases.add(action);
      }
    }
  }
}
