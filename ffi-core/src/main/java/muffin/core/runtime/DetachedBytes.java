package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CType;
import muffin.api.Decoder;
import muffin.api.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * A copy of bytes that are decoded after their call. Any word in them may be a pointer. Scratch
 * that they seem to point into is copied too, and they lead nowhere once their own source is freed.
 */
final class DetachedBytes implements Decoder.Snapshot {
  private final MemorySegment bytes;
  private final MemorySegment.Scope source;

  /** For a callback's argument: what it points into among the arguments of the waiting call. */
  private final @Nullable Borrowed borrowed;

  private @Nullable ScratchCopy scratch;

  private record Borrowed(LateCopy late, List<MemorySegment> memory) {}

  private DetachedBytes(
      MemorySegment bytes,
      MemorySegment.Scope source,
      @Nullable Borrowed borrowed,
      @Nullable ScratchCopy scratch) {
    this.bytes = bytes;
    this.source = source;
    this.borrowed = borrowed;
    this.scratch = scratch;
  }

  static DetachedBytes of(Frame frame, MemorySegment source) {
    MemorySegment bytes = MemorySegment.ofArray(source.toArray(ValueLayout.JAVA_BYTE));
    DetachedBytes outer = frame.reading;
    if (outer != null) {
      return new DetachedBytes(bytes, outer.source, outer.borrowed, outer.scratch);
    }
    if (pointsInto(frame, bytes)) {
      ScratchCopy scratch = ScratchCopy.of(frame);
      scratch.movePointersIn(bytes, 1);
      return new DetachedBytes(bytes, source.scope(), null, scratch);
    }
    boolean freed = frame.willFree() && !frame.contains(source.address());
    return new DetachedBytes(
        bytes, freed ? Pointers.closedScope() : source.scope(), borrowed(frame, bytes), frame.copy);
  }

  private static boolean pointsInto(Frame frame, MemorySegment bytes) {
    for (long offset = 0; offset + Long.BYTES <= bytes.byteSize(); offset++) {
      if (frame.contains(Memory.longAt(bytes, offset))) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Borrowed borrowed(Frame frame, MemorySegment bytes) {
    CallbackSlot slot = frame.callback;
    Frame call = slot == null ? null : slot.waitingCall();
    if (slot == null || call == null) {
      return null;
    }
    List<MemorySegment> memory = new ArrayList<>();
    for (long offset = 0; offset + Long.BYTES <= bytes.byteSize(); offset++) {
      long word = Memory.longAt(bytes, offset);
      if (call.contains(word)) {
        memory.add(slot.pointerFromC(word));
      }
    }
    return memory.isEmpty() ? null : new Borrowed(LateCopy.of(call), memory);
  }

  @Override
  public MemorySegment bytes() {
    return bytes.asReadOnly();
  }

  @Override
  public <U> @Nullable U read(CType<U> type) {
    if (!source.isAlive() && Codec.of(type).followsPointers()) {
      throw new IllegalStateException(
          type
              + " follows a pointer in a union whose memory has since been freed, by @FreeWith or"
              + " with its session or call, and what it pointed to may be gone too. Read the member"
              + " through a Ptr before that, or declare the union @Tagged.");
    }
    if (borrowed == null) {
      return decode(type, List.of());
    }
    synchronized (borrowed.late) {
      return decode(type, settle() ? List.of() : borrowed.memory);
    }
  }

  private <U> @Nullable U decode(CType<U> type, List<MemorySegment> known) {
    Frame frame = Frames.open();
    try {
      frame.dirty = true;
      frame.reading = this;
      frame.copy = scratch;
      known.forEach(frame.passed::add);
      return frame.read(type, bytes, 0);
    } finally {
      frame.close();
    }
  }

  /** Once the waiting call has ended, points into the copy of its scratch. Tells whether it has. */
  private boolean settle() {
    if (borrowed == null) {
      return true;
    }
    synchronized (borrowed.late) {
      ScratchCopy copy = borrowed.late.copy();
      if (copy != null && scratch == null) {
        copy.movePointersIn(bytes, 1);
        scratch = copy;
      }
      return copy != null;
    }
  }

  @Override
  public void write(MemorySegment segment, long offset, Encoder encoder) {
    settle();
    Memory.copy(bytes, 0, segment, offset, bytes.byteSize());
    if (scratch != null && encoder instanceof Frame frame) {
      MemorySegment copy = scratch.any();
      Pointers.nested(frame, copy);
      if (frame.owner != null) {
        // The action does nothing but refer to the copy, which is freed when it is collected.
        frame.owner.onRelease(copy::isNative);
      }
    }
  }
}
