package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import muffin.core.loading.LoadedLibrary;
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
  private final long address;

  @SuppressWarnings({"unused", "FieldCanBeLocal"}) // The stub reaches it only weakly.
  private final MethodHandle entry;

  private volatile @Nullable Object target;

  // The call that last borrowed the slot, and its thread; that is 0 once the loan has ended.
  private @Nullable Frame lastCaller;
  private long callerThread;
  private @Nullable CallbackSlot nextLent;

  // What results hold when no call is waiting for them.
  private final List<Runnable> releases = new ArrayList<>();

  CallbackSlot(CallbackPool pool, Upcall upcall) {
    this.pool = pool;
    this.name = upcall.name();
    this.entry = upcall.entry().bindTo(this);
    this.address = Trampoline.to(entry, upcall.descriptor(), upcall.fallback()).address();
  }

  public long address() {
    return address;
  }

  /** The callback, or {@code null} if C calls too late. */
  public @Nullable Object target() {
    return target;
  }

  /** The Java callback that a call lent C at an address, so that it is copied back as itself. */
  public static @Nullable Object lentAt(@Nullable Frame frame, long address) {
    for (CallbackSlot slot = frame == null ? null : frame.lent;
        slot != null;
        slot = slot.nextLent) {
      if (slot.address == address) {
        return slot.target;
      }
    }
    return null;
  }

  /**
   * A callback's pointer argument. One into its call's own arguments, as qsort gives, closes with
   * that call.
   */
  public MemorySegment pointerFromC(long pointer) {
    Frame lender = caller();
    if (lender != null && callerThread == Thread.currentThread().threadId()) {
      long room = lender.bytesFrom(pointer);
      if (room >= 0) {
        return lender.lentMemory().asSlice(pointer, room);
      }
    }
    return LoadedLibrary.pointerFromC(pointer);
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
    Log.mistake(
        CallbackSlot.class,
        "C called "
            + name
            + " after its call had ended or its session had closed, and got its fallback result."
            + " If C keeps this callback, pass session.retain(...) and mark the parameter @Kept.");
  }

  public void failed(Throwable thrown) {
    Frame lender = caller();
    if (lender != null) {
      lender.fail(thrown);
      return;
    }
    Pending pending = Pending.ofWaitingCall();
    if (pending != null) {
      pending.fail(thrown);
    } else {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    }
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
