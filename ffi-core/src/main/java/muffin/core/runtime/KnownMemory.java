package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import muffin.core.system.ScopeOnly;
import org.jspecify.annotations.Nullable;

/** Memory of open sessions, by address, so that a pointer from C into it gets its lifetime. */
@SuppressWarnings("restricted")
final class KnownMemory {
  /** What sessions allocated or mapped. */
  static final KnownMemory SESSIONS = new KnownMemory();

  /** What sessions got from an allocator, which has a lifetime of its own. */
  static final KnownMemory BORROWED = new KnownMemory();

  private static final int PAGE_BITS = 12;
  private static final int PAGES = 4096;

  /** How many blocks touch the pages of each hash. Most of C's pointers get no further. */
  private final int[] pages = new int[PAGES];

  private volatile @Nullable NavigableMap<Long, Block> blocks;
  private volatile int count;
  private @Nullable Block last;

  private KnownMemory() {}

  boolean isEmpty() {
    return count == 0;
  }

  @Nullable Block at(long address) {
    return pages[(int) (address >>> PAGE_BITS) & (PAGES - 1)] == 0 ? null : search(address);
  }

  /**
   * Knows memory until the lifetime ends. A pointer just past it is its own only if it is padded.
   */
  Block add(MemorySegment memory, long size, Lifetime lifetime) {
    Block block = new Block(this, memory, size, lifetime);
    change(block, 1);
    try {
      // Cleanups run last first, so this comes before the memory is freed.
      MemorySegment _ = MemorySegment.NULL.reinterpret(lifetime.arena(), block);
    } catch (RuntimeException closedMeanwhile) {
      change(block, -1);
      throw closedMeanwhile;
    }
    return block;
  }

  private @Nullable Block search(long address) {
    Block block = last;
    if (block == null || !block.holds(address)) {
      Map.Entry<Long, Block> below = Objects.requireNonNull(blocks).floorEntry(address);
      if (below == null || !below.getValue().holds(address)) {
        return null;
      }
      block = below.getValue();
      last = block;
    }
    return block;
  }

  @SuppressWarnings({"NonAtomicVolatileUpdate", "ReferenceEquality"})
  private synchronized void change(Block block, int change) {
    NavigableMap<Long, Block> known = blocks;
    if (known == null) {
      known = new ConcurrentSkipListMap<>();
      blocks = known;
    }
    if (change > 0) {
      known.put(block.start, block);
    } else {
      block.isOpen = false;
      known.remove(block.start, block);
      last = last == block ? null : last;
    }
    count += change;
    long first = block.start >>> PAGE_BITS;
    long end = Math.min((block.end >>> PAGE_BITS) + 1, first + PAGES);
    for (long page = first; page < end; page++) {
      pages[(int) page & (PAGES - 1)] += change;
    }
  }

  /** One or more allocations that lie side by side. */
  static final class Block implements Consumer<MemorySegment> {
    private final KnownMemory index;
    private final long start;
    private final long end;

    // An automatic session must stay collectable, so it is reached only weakly.
    private final @Nullable MemorySegment memory;
    private final WeakReference<MemorySegment.Scope> scope;
    private final WeakReference<Lifetime> lifetime;

    private volatile boolean isOpen = true;

    /** Where each allocation ends, and so what a pointer into it may reach. */
    private volatile long[] ends;

    private volatile int count;

    private Block(KnownMemory index, MemorySegment memory, long size, Lifetime lifetime) {
      this.index = index;
      this.start = memory.address();
      this.end = start + memory.byteSize();
      this.memory = lifetime.isAutomatic() ? null : memory;
      this.scope = new WeakReference<>(memory.scope());
      this.lifetime = new WeakReference<>(lifetime);
      this.ends = new long[] {start + size};
      this.count = 1;
    }

    /** Its session's lock is held. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    void addAllocation(long allocationEnd) {
      if (count == ends.length) {
        ends = Arrays.copyOf(ends, count * 2);
      }
      ends[count] = allocationEnd;
      count++;
    }

    @Nullable Lifetime lifetime() {
      return lifetime.get();
    }

    /** The rest of the allocation that an address lies in. */
    MemorySegment from(long address) {
      int known = count;
      long[] bounds = ends;
      int found = Arrays.binarySearch(bounds, 0, known, address);
      long size = found >= 0 || ~found == known ? 0 : bounds[~found] - address;
      Lifetime session = lifetime.get();
      if (memory != null) {
        return session == null || memory.isAccessibleBy(Thread.currentThread())
            ? memory.asSlice(address - start, size)
            : session.forOtherThreads().asSlice(address, size);
      }
      MemorySegment.Scope automatic = scope.get();
      return automatic == null
          ? Pointers.closed(address)
          : Memory.slice(address, size).reinterpret(new ScopeOnly(automatic), null);
    }

    @Override
    public void accept(MemorySegment closed) {
      index.change(this, -1);
    }

    private boolean holds(long address) {
      return address >= start && address < end && isOpen;
    }
  }
}
