package muffin.core.runtime;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import muffin.core.error.ErrnoException;
import muffin.core.error.LastErrorException;
import muffin.core.host.OtherErrors;
import muffin.core.system.Libc;
import org.jspecify.annotations.Nullable;

/** Clears errno and the system's last error before a call, and keeps what they were after it. */
public final class Errnos {
  private static final @Nullable OtherErrors OTHERS = HOST.otherErrors();
  private static final long OFFSET = OTHERS == null ? 0 : offsetOf("errno");
  private static final long LAST_ERROR_OFFSET =
      OTHERS == null ? 0 : offsetOf(OTHERS.capturedName());

  // For threads that own no frame. An int[] pins no class loader.
  private static final ThreadLocal<int @Nullable []> LAST = new ThreadLocal<>();

  private static final ThreadLocal<int @Nullable []> LAST_ERROR = new ThreadLocal<>();

  private Errnos() {}

  public static void clear(Frame frame, MemorySegment function) {
    // From JDK 27 on, the linker sets errno from where it will capture it.
    Memory.intTo(Memory.ALL, frame.callState.address() + OFFSET, 0);
    Memory.intTo(Memory.ALL, addressBy(frame), 0);
    if (OTHERS != null) {
      restore(OTHERS.errnoOf(function.address()), 0);
      Memory.intTo(Memory.ALL, frame.callState.address() + LAST_ERROR_OFFSET, 0);
      OTHERS.clearLastError();
    }
  }

  /** Where this thread's errno lies. On a virtual thread, that holds only until it can yield. */
  public static long address() {
    Frame owned = Frames.owned();
    return owned == null ? Libc.errnoAddress() : addressBy(owned);
  }

  public static int at(long address) {
    return Memory.intAt(Memory.ALL, address);
  }

  /** Returns the error numbers that the system has besides errno, for {@link #restoreAll}. */
  public static long others() {
    return OTHERS == null ? 0 : OTHERS.save();
  }

  public static void restoreAll(long address, int errno, long others) {
    restore(address, errno);
    if (OTHERS != null && address != 0) {
      OTHERS.restore(others);
    }
  }

  private static void restore(long address, int errno) {
    if (address != 0) {
      Memory.intTo(Memory.ALL, address, errno);
    }
  }

  /** A virtual thread moves between carriers, so only a frame's owner may keep errno's address. */
  private static long addressBy(Frame frame) {
    long address = frame.errnoAddress;
    if (address == 0) {
      address = Libc.errnoAddress();
      frame.errnoAddress = frame.ownerId == 0 ? 0 : address;
    }
    return address;
  }

  public static void keep(Frame frame, MemorySegment function) {
    long other = OTHERS == null ? 0 : OTHERS.errnoOf(function.address());
    if (other != 0) {
      Memory.intTo(Memory.ALL, frame.callState.address() + OFFSET, at(other));
    }
    keep(frame.ownerId != 0 ? frame : Frames.owned(), captured(frame));
  }

  /** Keeps the errno that a relay returned above a result. */
  public static void keepUpperHalf(long result) {
    keep(Frames.ownedOrClaimed(), (int) (result >>> Integer.SIZE));
  }

  private static void keep(@Nullable Frame owned, int errno) {
    if (owned != null) {
      owned.lastErrno = errno;
    } else {
      set(LAST, errno);
    }
  }

  public static void keepLastError(Frame frame, MemorySegment function) {
    if (OTHERS == null) {
      keep(frame, function);
    } else {
      set(LAST_ERROR, capturedLastError(frame));
    }
  }

  public static void fail(Frame frame, String place) {
    frame.fail(new ErrnoException(place, captured(frame)));
  }

  public static void failWithLastError(Frame frame, String place) {
    frame.fail(new LastErrorException(place, capturedLastError(frame)));
  }

  public static int last() {
    Frame owned = Frames.owned();
    return owned != null ? owned.lastErrno : get(LAST);
  }

  public static int lastError() {
    return OTHERS == null ? last() : get(LAST_ERROR);
  }

  private static int get(ThreadLocal<int @Nullable []> place) {
    int[] cell = place.get();
    return cell == null ? 0 : cell[0];
  }

  private static void set(ThreadLocal<int @Nullable []> place, int value) {
    int[] cell = place.get();
    if (cell == null) {
      place.set(new int[] {value});
    } else {
      cell[0] = value;
    }
  }

  private static long offsetOf(String name) {
    return Linker.Option.captureStateLayout()
        .byteOffset(MemoryLayout.PathElement.groupElement(name));
  }

  private static int capturedLastError(Frame frame) {
    return at(frame.callState.address() + LAST_ERROR_OFFSET);
  }

  private static int captured(Frame frame) {
    return at(frame.callState.address() + OFFSET);
  }
}
