package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import muffin.api.Handle;
import muffin.api.TypeEngine;
import org.jspecify.annotations.Nullable;

/** Whether a handle is open, and how many calls are using it. */
@SuppressWarnings("deprecation") // It is how a handle reaches its state.
public final class HandleState extends Holders implements Handle, Hold {
  // Each is added to the count of users, which it keeps negative.
  private static final int CLOSED = Integer.MIN_VALUE / 2;
  private static final int BEING_CONSUMED = Integer.MIN_VALUE / 8;

  private final long address;
  private final @Nullable MemorySegment deallocator;

  HandleState(long address, @Nullable MemorySegment deallocator) {
    this.address = address;
    this.deallocator = deallocator;
  }

  /** Holds a handle that is an argument, and returns what to let go of. */
  public static @Nullable HandleState hold(@Nullable Object handle) {
    if (handle == null) {
      return null;
    }
    HandleState state = of(handle);
    state.acquire();
    return state;
  }

  public static long addressOf(@Nullable HandleState held) {
    return held == null ? 0 : held.address;
  }

  public static void letGo(@Nullable HandleState held) {
    if (held != null) {
      held.release();
    }
  }

  /** The address of a handle that is consumed, or lies inside a value. The frame holds it. */
  public static long pass(Frame frame, Object handle, boolean isConsumed) {
    HandleState state = of(handle);
    Aftermath aftermath = frame.aftermath();
    frame.passed.keep(isConsumed && frame.isForCall() ? state.new Consumption(aftermath) : state);
    aftermath.passed((Handle) handle);
    return state.address;
  }

  private static HandleState of(Object handle) {
    if (handle instanceof TypeEngine.HandleBase made
        && TypeEngine.HandleBase.stateOf(made) instanceof HandleState state) {
      return state;
    }
    throw new IllegalArgumentException(
        "this "
            + handle.getClass().getName()
            + " did not come from C. Only Muffin implements a Handle: pass one that a call gave.");
  }

  @Override
  public long address() {
    return address;
  }

  @Override
  public boolean isOpen() {
    return !isClosed(count());
  }

  @Override
  public void acquire() {
    int before = enter();
    if (before < 0) {
      release();
      throw unusable(before);
    }
  }

  @Override
  public void release() {
    leave();
  }

  @Override
  public void close() {
    if (deallocator != null && isOpen() && !deallocator.isAccessibleBy(Thread.currentThread())) {
      throw new WrongThreadException(
          "the handle's library is in a session that is confined to another thread. Nothing was freed.");
    }
    int found = shutOut(CLOSED);
    if (found == 0 && deallocator != null) {
      Deallocations.free(Pointers.symbol(deallocator), address);
    } else if (found != 0 && !isClosed(found)) {
      throw new IllegalStateException(
          "a call is using the handle. Nothing was freed; close it after that call returns.");
    }
  }

  private static boolean isClosed(int users) {
    return users < BEING_CONSUMED;
  }

  private static IllegalStateException unusable(int users) {
    return new IllegalStateException(
        isClosed(users)
            ? "the handle is already closed, or C has consumed it. Keep it open for as long as it is used."
            : "a call is using the handle, and one that is @Consumed can have no other use.");
  }

  /** The only use of the handle, which closes it if C is entered. */
  private final class Consumption implements Hold {
    private final Aftermath call;

    Consumption(Aftermath call) {
      this.call = call;
    }

    @Override
    public void acquire() {
      int found = shutOut(BEING_CONSUMED);
      if (found != 0) {
        throw unusable(found);
      }
      call.consumes(HandleState.this);
    }

    @Override
    public void release() {
      if (isOpen()) {
        add(-BEING_CONSUMED);
      }
    }
  }

  /** C has taken it over. */
  void consumed() {
    add(CLOSED - BEING_CONSUMED);
  }
}
