package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The segments that lie inside a call's arguments, and the scopes that must stay open for them. */
final class PassedSegments {
  private static final int LOOK_AROUND = 8;

  private final List<MemorySegment> segments = new ArrayList<>();
  private int cursor;

  /** One segment for each scope that can close. A scope may repeat. */
  final List<MemorySegment> holds = new ArrayList<>();

  int holdCount;

  void add(MemorySegment segment) {
    segments.add(segment);
    if (Pointers.isGlobal(segment)) {
      return;
    }
    MemorySegment hold = Guard.standIn(segment);
    for (int i = Math.max(0, holdCount - LOOK_AROUND); i < holdCount; i++) {
      if (holds.get(i).scope().equals(hold.scope())) {
        return;
      }
    }
    holds.add(hold);
    holdCount++;
  }

  /**
   * The rest of the passed segment that an address lies in, so that a pointer which is copied back
   * keeps its bounds and its session. Values come back in the order that they went in.
   */
  @Nullable MemorySegment from(long address) {
    int count = segments.size();
    for (int probe = 0; probe < Math.min(count, LOOK_AROUND); probe++) {
      int index = (cursor + probe) % count;
      MemorySegment segment = segments.get(index);
      long offset = address - segment.address();
      if (offset >= 0 && offset < segment.byteSize()) {
        cursor = index + 1;
        return offset == 0 ? segment : segment.asSlice(offset);
      }
    }
    cursor++;
    return null;
  }

  void clear() {
    if (segments.isEmpty()) {
      cursor = 0;
      return;
    }
    segments.clear();
    holds.clear();
    holdCount = 0;
    cursor = 0;
  }
}
