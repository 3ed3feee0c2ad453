package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The pointers that Java or a call wrote into a session's memory, and that lead to another
 * lifetime's. One that is read back has that lifetime, even once it has ended. An automatic one
 * does not end.
 */
final class StoredPointers {
  private final NavigableMap<Long, MemorySegment> byCell = new TreeMap<>();

  /** Notes the words of newly written memory that are addresses of the frame's segments. */
  synchronized void stored(Frame frame, MemorySegment written) {
    byCell.subMap(written.address(), written.address() + written.byteSize()).clear();
    if (!frame.passed.hasOtherThan(written.scope())) {
      return;
    }
    // A packed struct may have a pointer anywhere.
    for (long offset = 0; offset + Long.BYTES <= written.byteSize(); offset++) {
      MemorySegment target = frame.passed.startingAt(Memory.longAt(written, offset));
      if (target != null && !Pointers.isGlobal(target) && !target.scope().equals(written.scope())) {
        byCell.put(written.address() + offset, target);
      }
    }
  }

  synchronized void recall(Frame frame, long address, long size) {
    for (MemorySegment target : byCell.subMap(address, address + size).values()) {
      frame.recall(target);
    }
  }

  /**
   * Notes what C left in a cell. An address that is unknown now may only happen to equal one that
   * is gone.
   */
  synchronized void left(long cell, @Nullable MemorySegment target) {
    if (target != null) {
      byCell.put(cell, target);
    } else if (byCell.containsKey(cell) && !byCell.get(cell).scope().isAlive()) {
      byCell.remove(cell);
    }
  }
}
