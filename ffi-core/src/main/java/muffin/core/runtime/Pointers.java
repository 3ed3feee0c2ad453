package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import muffin.core.loading.LoadedLibrary;
import org.jspecify.annotations.Nullable;

/** Turns segments into addresses for C, and addresses from C into segments. */
@SuppressWarnings("restricted")
public final class Pointers {
  private static final MemorySegment.Scope GLOBAL = MemorySegment.NULL.scope();

  private Pointers() {}

  /** A segment that goes to the linker. */
  public static MemorySegment argument(@Nullable MemorySegment segment) {
    return segment == null ? MemorySegment.NULL : checked(segment);
  }

  public static boolean isOnHeap(@Nullable MemorySegment segment) {
    return segment != null && !segment.isNative();
  }

  /** The same for a symbol of a library that can be unloaded. */
  public static MemorySegment symbol(MemorySegment symbol) {
    if (!symbol.scope().isAlive()) {
      throw new IllegalStateException(
          "its library was unloaded, or its callback released: the session is already closed");
    }
    return checked(symbol);
  }

  /** The same for a critical call, which may be given the heap. */
  public static MemorySegment criticalArgument(@Nullable MemorySegment segment) {
    return segment != null && !segment.isNative() ? segment : argument(segment);
  }

  /** An address from C, which closes with the library that it lies in. */
  public static MemorySegment fromC(long address) {
    return LoadedLibrary.pointerFromC(address);
  }

  /** An address from C. One that points into the call's scratch is closed, as that will be. */
  public static MemorySegment segment(
      @Nullable Frame frame, @Nullable CallbackSlot slot, long pointer) {
    if (frame != null && frame.after == null && frame.contains(pointer)) {
      return closed(pointer).asSlice(0, 0);
    }
    long address = moved(frame, pointer);
    MemorySegment known = known(frame, slot, address);
    return known != null ? known : fromC(address);
  }

  public static MemorySegment counted(
      @Nullable Frame frame, @Nullable CallbackSlot slot, long pointer, long count) {
    long size = Counts.bytes(count, 1);
    if (frame != null && frame.after == null && frame.contains(pointer)) {
      return Remains.tail(frame, pointer).asSlice(0, size);
    }
    long address = moved(frame, pointer);
    MemorySegment known = known(frame, slot, address);
    return known == null ? fromC(address).reinterpret(size) : known.asSlice(0, size);
  }

  /** The address from which to copy what a pointer leads to. It throws if that is gone. */
  public static long follow(Frame frame, long address) {
    return frame.dirty || Scratch.stackOf(address) >= 0 ? followKnown(frame, address) : address;
  }

  /**
   * The memory from an address on, with its lifetime, if Muffin knows it: as a segment that the
   * call was given, as a call's copy, or as a session's.
   */
  static @Nullable MemorySegment known(
      @Nullable Frame frame, @Nullable CallbackSlot slot, long address) {
    boolean isDirty = frame != null && frame.dirty;
    MemorySegment known = frame != null && isDirty ? frame.knownAt(address) : null;
    if (known != null) {
      return known;
    }
    Frame lender = Frames.holding(address);
    if (lender != null) {
      return lender.isUsing(address)
          ? lender.lend(address, lender.bytesFrom(address))
          : closed(address);
    }
    if (Scratch.stackOf(address) >= 0) {
      return closed(address);
    }
    KnownMemory.Block block = KnownMemory.SESSIONS.at(address);
    if (block != null) {
      return block.from(address);
    }
    if (frame != null && isDirty) {
      known = frame.passed.wholeFrom(address);
      slot = slot == null ? frame.callback : slot;
    }
    return known != null || slot == null ? known : passedTo(slot.waitingCall(), address);
  }

  static long moved(@Nullable Frame frame, long address) {
    return frame == null || frame.after == null ? address : frame.after.moved(address);
  }

  /** Memory from an address on that can only throw. */
  static MemorySegment closed(long address) {
    return Closed.ALL.asSlice(address);
  }

  /**
   * Whether a segment is a bare address from C, and not an empty part of memory whose end is known.
   */
  public static boolean isUnsized(MemorySegment segment) {
    return segment.byteSize() == 0
        && segment.isNative()
        && segment.address() != 0
        && (isGlobal(segment) || segment.scope().equals(fromC(segment.address()).scope()));
  }

  public static boolean isGlobal(MemorySegment segment) {
    return segment.scope().equals(GLOBAL);
  }

  static MemorySegment checked(MemorySegment segment) {
    if (!segment.isNative()
        || !segment.scope().isAlive()
        || !segment.isAccessibleBy(Thread.currentThread())) {
      throw unusable(segment);
    }
    return segment;
  }

  private static long followKnown(Frame frame, long pointer) {
    long address = moved(frame, pointer);
    if (frame.contains(address)) {
      return address;
    }
    if (Scratch.stackOf(address) >= 0) {
      Frame lender = Frames.holding(address);
      if (lender == null || !lender.isUsing(address)) {
        throw unusable(closed(address));
      }
    } else if (frame.recalls) {
      MemorySegment known = frame.passed.nestedFrom(address);
      if (known != null && known.isAccessibleBy(Thread.currentThread())) {
        frame.keep(known);
      }
      if (known != null && !known.scope().isAlive()) {
        throw unusable(known);
      }
    }
    return address;
  }

  /** For a callback: memory of one of the JDK's arenas, among the arguments of the waiting call. */
  private static @Nullable MemorySegment passedTo(@Nullable Frame call, long address) {
    if (call == null || !call.dirty) {
      return null;
    }
    MemorySegment known = call.passed.nestedFrom(address);
    known = known != null ? known : call.passed.wholeFrom(address);
    if (known == null || isGlobal(known)) {
      return null;
    }
    return known.isAccessibleBy(Thread.currentThread())
        ? known
        : call.lend(address, known.byteSize());
  }

  private static RuntimeException unusable(MemorySegment segment) {
    if (!segment.isNative()) {
      return new IllegalArgumentException(
          "the segment is on the Java heap, where C cannot address it. It is copied only as a whole argument that C does not keep. Copy it to a Session.");
    }
    if (segment.scope().isAlive()) {
      return new WrongThreadException(
          "its session is confined to another thread. Use Session.shared().");
    }
    return new IllegalStateException(
        segment.scope().equals(Closed.ALL.scope())
            ? "it points into an argument of an earlier call, which is already closed. Pass memory from a Session to that call."
            : "its session is already closed. Keep the session open for as long as this is used.");
  }

  private static final class Closed {
    static final MemorySegment ALL;

    static {
      try (Arena arena = Arena.ofShared()) {
        ALL = Memory.ALL.reinterpret(arena, null);
      }
    }
  }
}
