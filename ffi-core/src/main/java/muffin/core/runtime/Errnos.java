package muffin.core.runtime;

import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import muffin.core.error.ErrnoException;
import muffin.core.system.Libc;
import org.jspecify.annotations.Nullable;

/** Clears errno before a call, and keeps what the linker captured after it. */
public final class Errnos {
  private static final long OFFSET =
      Linker.Option.captureStateLayout().byteOffset(MemoryLayout.PathElement.groupElement("errno"));

  // For threads that own no frame. An int[] pins no class loader.
  private static final ThreadLocal<int @Nullable []> LAST = new ThreadLocal<>();

  private Errnos() {}

  public static void clear(Frame frame) {
    Memory.intTo(Memory.ALL, addressBy(frame), 0);
  }

  /** Where this thread's errno lies. On a virtual thread, that holds only until it can yield. */
  public static long address() {
    Frame owned = Frames.owned();
    return owned == null ? Libc.errnoAddress() : addressBy(owned);
  }

  public static int at(long address) {
    return Memory.intAt(Memory.ALL, address);
  }

  public static void restore(long address, int errno) {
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

  public static void keep(Frame frame) {
    int errno = captured(frame);
    Frame owned = frame.ownerId != 0 ? frame : Frames.owned();
    if (owned != null) {
      owned.lastErrno = errno;
      return;
    }
    int[] last = LAST.get();
    if (last == null) {
      LAST.set(new int[] {errno});
    } else {
      last[0] = errno;
    }
  }

  public static void fail(Frame frame, String place) {
    frame.fail(new ErrnoException(place, captured(frame)));
  }

  public static int last() {
    Frame owned = Frames.owned();
    if (owned != null) {
      return owned.lastErrno;
    }
    int[] last = LAST.get();
    return last == null ? 0 : last[0];
  }

  private static int captured(Frame frame) {
    return at(frame.callState.address() + OFFSET);
  }
}
