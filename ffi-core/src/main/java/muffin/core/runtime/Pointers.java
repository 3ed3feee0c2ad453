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

  /** A segment that goes to the linker, which keeps it alive for the call. */
  public static MemorySegment argument(@Nullable MemorySegment segment) {
    return segment == null ? MemorySegment.NULL : Guard.standIn(checked(segment));
  }

  /** The same for a symbol of a library that can be unloaded. */
  public static MemorySegment symbol(MemorySegment symbol) {
    if (!symbol.scope().isAlive()) {
      throw new IllegalStateException(
          "its library was unloaded, or its callback released: the session is already closed");
    }
    return argument(symbol);
  }

  /** An address from C, which closes with the library that it lies in. */
  public static MemorySegment fromC(long address) {
    return LoadedLibrary.pointerFromC(address);
  }

  /** The same for a critical call, which may be given the heap. */
  public static MemorySegment criticalArgument(@Nullable MemorySegment segment) {
    return segment != null && !segment.isNative() ? segment : argument(segment);
  }

  /** The address of a segment that is written inside a value. The frame keeps it alive. */
  public static long nested(Frame frame, MemorySegment segment) {
    frame.dirty = true;
    frame.passed.add(checked(segment));
    return segment.address();
  }

  /**
   * An address from C as a segment. One that points into scratch is closed, as that memory will be.
   */
  public static MemorySegment segment(@Nullable Frame frame, MemorySegment pointer) {
    long address = pointer.address();
    if (frame != null) {
      if (frame.contains(address)) {
        return Closed.ALL.asSlice(address, 0);
      }
      MemorySegment known = frame.dirty ? known(frame, address) : null;
      if (known != null) {
        return known;
      }
    }
    return pointer;
  }

  public static MemorySegment counted(@Nullable Frame frame, MemorySegment pointer, long count) {
    long size = Counts.bytes(count, 1);
    MemorySegment known = bounded(frame, pointer.address());
    return known == null ? pointer.reinterpret(size) : known.asSlice(0, size);
  }

  /**
   * The memory from an address on, if its end is known. Scratch is copied, so that it outlives the
   * call.
   */
  public static @Nullable MemorySegment bounded(@Nullable Frame frame, long address) {
    if (frame == null) {
      return null;
    }
    if (frame.contains(address)) {
      ScratchCopy copy = ScratchCopy.of(frame);
      return copy.from(copy.moved(address));
    }
    return frame.dirty ? known(frame, address) : null;
  }

  /**
   * Whether a segment is a bare address from C, and not an empty part of memory whose end is known.
   */
  public static boolean isUnsized(MemorySegment segment) {
    return segment.byteSize() == 0
        && segment.isNative()
        && segment.address() != 0
        && (isGlobal(segment)
            || segment.scope().equals(LoadedLibrary.pointerFromC(segment.address()).scope()));
  }

  public static boolean isGlobal(MemorySegment segment) {
    return segment.scope().equals(GLOBAL);
  }

  static MemorySegment.Scope closedScope() {
    return Closed.ALL.scope();
  }

  private static @Nullable MemorySegment known(Frame frame, long address) {
    MemorySegment copied = frame.copy == null ? null : frame.copy.from(address);
    return copied != null ? copied : frame.passed.from(address);
  }

  private static MemorySegment checked(MemorySegment segment) {
    if (!segment.isNative()
        || !segment.scope().isAlive()
        || !segment.isAccessibleBy(Thread.currentThread())) {
      throw unusable(segment);
    }
    return segment;
  }

  private static RuntimeException unusable(MemorySegment segment) {
    if (!segment.isNative()) {
      return new IllegalArgumentException(
          "the segment is on the Java heap, where C cannot address it. Copy it to a Session, pass an array, or mark the function @Critical.");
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
