package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import muffin.core.system.Libc;
import org.jspecify.annotations.Nullable;

/**
 * A stack of native memory for one call. What does not fit spills to the heap of C until the call
 * ends. The stacks lie side by side, so that an address tells whose it is.
 */
public class Scratch {
  static final int STACKS = 1024;
  private static final int STACK_BITS = 14;
  private static final int HEADER = 64;
  private static final int SLICES = 64;
  private static final long[] NO_SPILLS = {};

  /** Follows the stacks, and is never used: a pointer that outlives its scratch is sent here. */
  private static final long GONE_SIZE = 1 << 20;

  private static final long GONE_OFFSET = (long) STACKS << STACK_BITS;
  private static final boolean POISONS = Boolean.getBoolean("muffin.poison");

  /** The system gives it a page only when that is touched. It is never freed. */
  private static final long REGION = Libc.zeroedPages(GONE_OFFSET + GONE_SIZE);

  // For a frame that has no stack. It is freed when this is collected.
  @SuppressWarnings({"unused", "FieldCanBeLocal"})
  private final @Nullable MemorySegment ownHeader;

  /** Bytes in front of the stack, for what the linker writes. */
  final long header;

  private final long base;
  private final long end;
  private long top;

  private final @Nullable MemorySegment[] slices = new MemorySegment[SLICES];

  /** The address and the size of each spill. Callbacks read it from any thread. */
  private volatile long[] spills = NO_SPILLS;

  // Small values share a spill, so that a long array of strings costs few calls to malloc.
  private long spillTop;
  private long spillLimit;

  /** Whether closing the frame has more to do than to move the top. */
  boolean dirty;

  /** The stack's number is negative if all is to spill. */
  Scratch(int stack) {
    ownHeader = stack < 0 ? Arena.ofAuto().allocate(2 * HEADER, HEADER) : null;
    header = ownHeader != null ? ownHeader.address() : REGION + ((long) stack << STACK_BITS);
    base = header + HEADER;
    // The last byte is left out, so that a pointer just past the end is still this stack's.
    end = stack < 0 ? base - 1 : header + (1 << STACK_BITS) - 1;
    top = base;
  }

  /** The number of the stack that an address lies in: negative for none, or too high if gone. */
  static int stackOf(long address) {
    long offset = address - REGION;
    return offset >= 0 && offset < GONE_OFFSET + GONE_SIZE ? (int) (offset >>> STACK_BITS) : -1;
  }

  /** Where no call will ever be. Two pointers into one argument stay as far apart. */
  static long gone(long address) {
    return REGION + GONE_OFFSET + ((address - REGION) & (GONE_SIZE - 1));
  }

  /** Memory that is not zeroed. */
  public final long reserve(long size, long alignment) {
    long start = (top + alignment - 1) & -alignment;
    if (size < 0 || size > end - start) {
      return spill(size, alignment);
    }
    top = start + size;
    return start;
  }

  public final long reserveZeroed(long size, long alignment) {
    long address = reserve(size, alignment);
    Memory.zero(address, size);
    return address;
  }

  /** Scratch as a segment. A call asks for the same ones each time, so they are remembered. */
  public final MemorySegment slice(long address, long size) {
    int index = (int) ((address - base) >>> 4) & (SLICES - 1);
    MemorySegment known = slices[index];
    if (known == null || known.address() != address || known.byteSize() != size) {
      known = Memory.slice(address, size);
      slices[index] = known;
    }
    return known;
  }

  final void giveBack(long address, long size) {
    if (address >= base && address + size <= top) {
      top = address + size;
    }
  }

  /** Whether an address lies in what is in use, or just past it. */
  final boolean contains(long address) {
    return bytesFrom(address) >= 0;
  }

  /** How much is in use from an address on, or -1 if it lies elsewhere. */
  final long bytesFrom(long address) {
    if (address >= base && address <= top) {
      return top == base ? -1 : top - address;
    }
    long[] known = spills;
    for (int i = 0; i < known.length; i += 2) {
      if (address >= known[i] && address <= known[i] + known[i + 1]) {
        return Math.max(0, usedEnd(known, i) - address);
      }
    }
    return -1;
  }

  /** The address and the size of each region that is in use. */
  final long[] regions() {
    long[] known = spills;
    long[] regions = Arrays.copyOf(known, known.length + 2);
    for (int i = 0; i < known.length; i += 2) {
      regions[i + 1] = usedEnd(known, i) - known[i];
    }
    regions[known.length] = base;
    regions[known.length + 1] = top - base;
    return regions;
  }

  final void reset() {
    if (POISONS) {
      Memory.slice(base, top - base).fill((byte) 0xA5);
    }
    top = base;
  }

  final void freeSpills() {
    long[] known = spills;
    if (known.length > 0) {
      Frames.spills((Frame) this, false);
      spills = NO_SPILLS;
      spillTop = 0;
      spillLimit = 0;
      for (int i = 0; i < known.length; i += 2) {
        Libc.free(known[i]);
      }
    }
  }

  private long usedEnd(long[] known, int index) {
    long limit = known[index] + known[index + 1];
    return limit == spillLimit ? spillTop : limit;
  }

  private long spill(long size, long alignment) {
    if (size < 0 || size > Long.MAX_VALUE / 2) {
      throw new IllegalArgumentException("cannot allocate " + size + " bytes");
    }
    long start = (spillTop + alignment - 1) & -alignment;
    if (spillTop == 0 || size > spillLimit - start) {
      long[] more = Arrays.copyOf(spills, spills.length + 2);
      long capacity =
          Math.max(size + alignment, 1L << (STACK_BITS + Math.min(spills.length / 2, 10)));
      // Some allocators put the next block right after this, so a pointer just past it needs a
      // byte.
      long address = Libc.malloc(capacity + 1);
      more[more.length - 2] = address;
      more[more.length - 1] = capacity;
      dirty = true;
      spills = more;
      if (more.length == 2) {
        Frames.spills((Frame) this, true);
      }
      spillLimit = address + capacity;
      start = (address + alignment - 1) & -alignment;
    }
    spillTop = start + size;
    return start;
  }
}
