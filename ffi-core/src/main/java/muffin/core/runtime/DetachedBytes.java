package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import muffin.api.CType;
import muffin.api.Decoder;
import muffin.api.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * A copy of bytes that are decoded after their call, with the scratch that they seem to point into.
 */
final class DetachedBytes implements Decoder.Snapshot {
  private final MemorySegment bytes;
  private final @Nullable ScratchCopy scratch;

  private DetachedBytes(MemorySegment bytes, @Nullable ScratchCopy scratch) {
    this.bytes = bytes;
    this.scratch = scratch;
  }

  static DetachedBytes of(Frame frame, MemorySegment source) {
    MemorySegment bytes = MemorySegment.ofArray(source.toArray(ValueLayout.JAVA_BYTE));
    for (long offset = 0; offset + Long.BYTES <= bytes.byteSize(); offset++) {
      if (frame.contains(Memory.longAt(bytes, offset))) {
        ScratchCopy scratch = ScratchCopy.of(frame);
        scratch.movePointersIn(bytes, 1);
        return new DetachedBytes(bytes, scratch);
      }
    }
    // A union inside a union points into the same copy as the outer one.
    return new DetachedBytes(bytes, frame.copy);
  }

  @Override
  public MemorySegment bytes() {
    return bytes.asReadOnly();
  }

  @Override
  public <U> @Nullable U read(CType<U> type) {
    Frame frame = Frames.open();
    try {
      if (scratch != null) {
        frame.copy = scratch;
        frame.dirty = true;
      }
      return frame.read(type, bytes, 0);
    } finally {
      frame.close();
    }
  }

  @Override
  public void write(MemorySegment segment, long offset, Encoder encoder) {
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
