package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The segments that one call has among its arguments, and its holds on them. */
final class Passed {
  private static final int LOOK_AROUND = 8;

  /** Those that lie inside an argument. They mostly come back in the order that they went in. */
  private final List<MemorySegment> nested = new ArrayList<>();

  /** Those that are arguments themselves, of a lifetime that is no session's. */
  private final List<MemorySegment> whole = new ArrayList<>();

  /** One of the nested for each of the JDK's arenas that can close. An arena may repeat. */
  private final List<MemorySegment> inArenas = new ArrayList<>();

  private final List<Hold> holds = new ArrayList<>();

  /**
   * By address: a nested segment, and the one that reaches furthest of those that start by then.
   */
  private volatile @Nullable NavigableMap<Long, MemorySegment[]> sorted;

  private boolean isUsed;
  private int cursor;

  void hold(MemorySegment segment) {
    know(segment);
    Hold hold = Holds.of(segment);
    if (hold != null) {
      keep(hold);
    }
    MemorySegment.Scope scope = segment.scope();
    if (Pointers.isGlobal(segment) || !Lifetime.canClose(scope) || Lifetime.isHeldBy(hold, scope)) {
      return;
    }
    for (int i = Math.max(0, inArenas.size() - LOOK_AROUND); i < inArenas.size(); i++) {
      if (inArenas.get(i).scope().equals(scope)) {
        return;
      }
    }
    inArenas.add(segment);
  }

  void know(MemorySegment segment) {
    isUsed = true;
    nested.add(segment);
    if (nested.size() > LOOK_AROUND) {
      sorted = null;
    }
  }

  void knowWhole(MemorySegment segment) {
    isUsed = true;
    whole.add(segment);
  }

  @SuppressWarnings("ReferenceEquality")
  void keep(Hold hold) {
    if (holds.isEmpty() || holds.getLast() != hold) {
      isUsed = true;
      hold.acquire();
      try {
        holds.add(hold);
      } catch (Throwable noRoom) {
        hold.release();
        throw noRoom;
      }
    }
  }

  MemorySegment inArena(int index) {
    return index < inArenas.size() ? inArenas.get(index) : MemorySegment.NULL;
  }

  /** See {@link Holds#lacking}. */
  @Nullable List<MemorySegment> lacking(int spares, boolean follows) {
    boolean lacks = false;
    for (int i = 0; i < inArenas.size() && !lacks; i++) {
      MemorySegment segment = inArenas.get(i);
      lacks = i < spares ? follows && Holds.isLoose(segment) : !Holds.isHeld(segment.scope());
    }
    for (int i = 0; i < whole.size() && follows && !lacks; i++) {
      lacks = Holds.isLoose(whole.get(i));
    }
    if (!lacks) {
      return null;
    }
    List<MemorySegment> all = new ArrayList<>(inArenas);
    all.addAll(whole);
    return all;
  }

  boolean hasOtherThan(MemorySegment.Scope scope) {
    for (int i = 0; i < nested.size(); i++) {
      if (!Pointers.isGlobal(nested.get(i)) && !nested.get(i).scope().equals(scope)) {
        return true;
      }
    }
    return false;
  }

  @Nullable MemorySegment startingAt(long address) {
    if (nested.size() > LOOK_AROUND) {
      MemorySegment[] found = sorted().get(address);
      return found == null ? null : found[0];
    }
    for (int i = 0; i < nested.size(); i++) {
      if (nested.get(i).address() == address) {
        return nested.get(i);
      }
    }
    return null;
  }

  /** The rest of the nested segment that an address lies in, with its bounds and its lifetime. */
  @Nullable MemorySegment nestedFrom(long address) {
    int count = nested.size();
    int start = cursor;
    for (int probe = 0; probe < Math.min(count, LOOK_AROUND); probe++) {
      int index = (start + probe) % count;
      MemorySegment rest = rest(nested.get(index), address);
      if (rest != null) {
        cursor = index + 1;
        return rest;
      }
    }
    Map.Entry<Long, MemorySegment[]> below =
        count > LOOK_AROUND ? sorted().floorEntry(address) : null;
    if (below == null) {
      return null;
    }
    MemorySegment rest = rest(below.getValue()[0], address);
    return rest != null ? rest : rest(below.getValue()[1], address);
  }

  @Nullable MemorySegment wholeFrom(long address) {
    for (int i = 0; i < whole.size(); i++) {
      MemorySegment rest = rest(whole.get(i), address);
      if (rest != null) {
        return rest;
      }
    }
    return null;
  }

  void release() {
    if (!isUsed) {
      return;
    }
    while (!holds.isEmpty()) {
      holds.removeLast().release();
    }
    if (nested.size() > LOOK_AROUND) {
      sorted = null;
    }
    nested.clear();
    whole.clear();
    inArenas.clear();
    cursor = 0;
    isUsed = false;
  }

  private NavigableMap<Long, MemorySegment[]> sorted() {
    NavigableMap<Long, MemorySegment[]> known = sorted;
    if (known == null) {
      known = new TreeMap<>();
      for (MemorySegment segment : nested) {
        MemorySegment[] same = known.get(segment.address());
        if (same == null || same[0].byteSize() < segment.byteSize()) {
          known.put(segment.address(), new MemorySegment[] {segment, segment});
        }
      }
      MemorySegment furthest = MemorySegment.NULL;
      for (MemorySegment[] entry : known.values()) {
        furthest = end(entry[0]) > end(furthest) ? entry[0] : furthest;
        entry[1] = furthest;
      }
      sorted = known;
    }
    return known;
  }

  private static long end(MemorySegment segment) {
    return segment.address() + segment.byteSize();
  }

  private static @Nullable MemorySegment rest(MemorySegment segment, long address) {
    long offset = address - segment.address();
    if (offset < 0 || offset >= segment.byteSize()) {
      return null;
    }
    return offset == 0 ? segment : segment.asSlice(offset);
  }
}
