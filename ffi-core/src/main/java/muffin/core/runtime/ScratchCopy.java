package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A collected copy of a call's scratch, for a result that points into it and is read after the
 * call. Pointers from scratch to scratch are moved to the copy.
 */
final class ScratchCopy {
  private static final long ALIGNMENT = 64;

  private final long[] regions;
  private final MemorySegment[] copies;

  ScratchCopy(long[] regions) {
    this.regions = regions;
    this.copies = new MemorySegment[regions.length / 2];
    Arena arena = Arena.ofAuto();
    for (int i = 0; i < copies.length; i++) {
      long skew = regions[2 * i] % ALIGNMENT;
      // One more byte, for a pointer just past the end.
      copies[i] =
          arena
              .allocate(skew + regions[2 * i + 1] + 1, ALIGNMENT)
              .asSlice(skew)
              .copyFrom(Memory.slice(regions[2 * i], regions[2 * i + 1]));
    }
    for (MemorySegment copy : copies) {
      movePointersIn(copy, Long.BYTES);
    }
  }

  static ScratchCopy of(Frame frame) {
    ScratchCopy copy = frame.copy;
    if (copy == null || !copy.covers(frame)) {
      copy = new ScratchCopy(frame.regions());
      frame.copy = copy;
      frame.dirty = true;
    }
    return copy;
  }

  private boolean covers(Frame frame) {
    return Arrays.equals(regions, frame.regions());
  }

  /** The same place in the copy, or the address itself if it is not in scratch. */
  long moved(long address) {
    for (int i = 0; i < copies.length; i++) {
      long offset = address - regions[2 * i];
      if (offset >= 0 && offset <= regions[2 * i + 1]) {
        return copies[i].address() + offset;
      }
    }
    return address;
  }

  @Nullable MemorySegment from(long address) {
    for (MemorySegment copy : copies) {
      long offset = address - copy.address();
      if (offset >= 0 && offset < copy.byteSize()) {
        return copy.asSlice(offset);
      }
    }
    return null;
  }

  MemorySegment any() {
    return copies[0];
  }

  void movePointersIn(MemorySegment bytes, int step) {
    for (long offset = 0; offset + Long.BYTES <= bytes.byteSize(); offset += step) {
      long word = Memory.longAt(bytes, offset);
      long moved = moved(word);
      if (moved != word) {
        Memory.longTo(bytes, offset, moved);
      }
    }
  }
}
