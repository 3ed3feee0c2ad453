package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import muffin.api.Serde;
import org.jspecify.annotations.Nullable;

/**
 * The copies of heap memory that one call gives C. A part of another copy shares it. Where they
 * overlap in any other way, only the bytes that C changed come back, so that no copy undoes
 * another.
 */
final class HeapCopies {
  private static final long MALLOC_ALIGNMENT = 16;

  private static final class Copy {
    final MemorySegment heap;
    final MemorySegment scratch;
    boolean isZeroed;

    /** What C was given, if something else may write the same bytes. */
    byte @Nullable [] given;

    Copy(MemorySegment heap, MemorySegment scratch, boolean isZeroed) {
      this.heap = heap;
      this.scratch = scratch;
      this.isZeroed = isZeroed;
    }

    void remember() {
      given = scratch.toArray(ValueLayout.JAVA_BYTE);
    }
  }

  /** Those that come back. */
  private final List<Copy> copies = new ArrayList<>();

  long add(Frame frame, MemorySegment heap, Serde.Direction direction, long alignment) {
    boolean comesBack = direction != Serde.Direction.IN && !heap.isReadOnly();
    boolean isZeroed = direction == Serde.Direction.OUT;
    for (int i = 0; i < copies.size() && comesBack; i++) {
      Copy whole = copies.get(i);
      long offset = heap.address() - whole.heap.address();
      if (overlap(whole.heap, heap)
          && offset >= 0
          && offset + heap.byteSize() <= whole.heap.byteSize()
          && (whole.scratch.address() + offset) % Math.max(alignment, MALLOC_ALIGNMENT) == 0
          && (isZeroed || !whole.isZeroed || heap.byteSize() == whole.heap.byteSize())) {
        if (whole.isZeroed && !isZeroed) {
          whole.scratch.copyFrom(heap);
          whole.isZeroed = false;
          if (whole.given != null) {
            whole.remember();
          }
        }
        return whole.scratch.address() + offset;
      }
    }
    long address = frame.allocate(heap.byteSize(), Math.max(alignment, MALLOC_ALIGNMENT));
    MemorySegment scratch = Memory.slice(address, heap.byteSize());
    Copy copy =
        new Copy(heap, isZeroed ? scratch.fill((byte) 0) : scratch.copyFrom(heap), isZeroed);
    if (comesBack) {
      if (sharesWith(heap)) {
        copy.remember();
      }
      copies.add(copy);
    }
    return address;
  }

  /**
   * Before the call: C may also write this memory in another way. Returns whether a copy overlaps
   * it.
   */
  boolean sharesWith(MemorySegment heap) {
    boolean shares = false;
    for (int i = 0; i < copies.size(); i++) {
      if (overlap(copies.get(i).heap, heap)) {
        copies.get(i).remember();
        shares = true;
      }
    }
    return shares;
  }

  /**
   * The same for an argument that the plan itself passes, whose writes are there before these come
   * back.
   */
  void yieldTo(MemorySegment heap) {
    for (int i = 0; i < copies.size(); i++) {
      if (overlap(copies.get(i).heap, heap)) {
        Copy copy = copies.get(i);
        if (copy.isZeroed) {
          // A zero that C writes could not be told from one that it was given.
          copy.scratch.copyFrom(copy.heap);
          copy.isZeroed = false;
        }
        copy.remember();
      }
    }
  }

  void copyBack() {
    for (int i = 0; i < copies.size(); i++) {
      Copy copy = copies.get(i);
      if (copy.given == null) {
        copy.heap.copyFrom(copy.scratch);
      } else if (copy.isZeroed) {
        copy.heap.fill((byte) 0);
      }
    }
    for (int i = 0; i < copies.size(); i++) {
      Copy copy = copies.get(i);
      for (int at = 0; copy.given != null && at < copy.given.length; at++) {
        byte left = copy.scratch.get(ValueLayout.JAVA_BYTE, at);
        if (left != copy.given[at]) {
          copy.heap.set(ValueLayout.JAVA_BYTE, at, left);
        }
      }
    }
  }

  void clear() {
    copies.clear();
  }

  private static boolean overlap(MemorySegment one, MemorySegment other) {
    return one.asOverlappingSlice(other).isPresent();
  }
}
