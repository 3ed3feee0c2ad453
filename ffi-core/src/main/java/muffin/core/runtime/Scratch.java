package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import muffin.core.system.Libc;
import org.jspecify.annotations.Nullable;

/**
 * A stack of native memory for one call. What does not fit goes to the heap of C until {@link
 * #reset}.
 */
public class Scratch {
  static final int SIZE = 16 * 1024;
  private static final int HEADER = 64;
  private static final int SLICES = 64;

  // The block is freed when this is collected.
  private final MemorySegment block = Arena.ofAuto().allocate(HEADER + SIZE, HEADER);

  /** Bytes in front of the stack, for what the linker writes. */
  final long header = block.address();

  private final long base = header + HEADER;
  private final long end = base + SIZE;
  private long top = base;
  private final @Nullable MemorySegment[] slices = new MemorySegment[SLICES];

  // The address and the size of each allocation in the heap of C.
  private long[] spills = new long[8];
  private int spillEnd;

  // Small values share a spill, so that a long array of strings costs few calls to malloc.
  private long spillTop;
  private long spillLimit;

  /** Whether closing the frame has more to do than to move the top. */
  boolean dirty;

  Scratch() {}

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
      return top - address;
    }
    return spillEnd == 0 ? -1 : spilledFrom(address);
  }

  /** The address and the size of each region that is in use. */
  final long[] regions() {
    long[] regions = Arrays.copyOf(spills, spillEnd + 2);
    regions[spillEnd] = base;
    regions[spillEnd + 1] = top - base;
    return regions;
  }

  final void reset() {
    top = base;
  }

  final void freeSpills() {
    while (spillEnd > 0) {
      spillEnd -= 2;
      Libc.free(spills[spillEnd]);
    }
    spillTop = 0;
    spillLimit = 0;
  }

  private long spilledFrom(long address) {
    for (int i = 0; i < spillEnd; i += 2) {
      if (address >= spills[i] && address <= spills[i] + spills[i + 1]) {
        return spills[i] + spills[i + 1] - address;
      }
    }
    return -1;
  }

  private long spill(long size, long alignment) {
    if (size < 0 || size > Long.MAX_VALUE / 2) {
      throw new IllegalArgumentException("cannot allocate " + size + " bytes");
    }
    long start = (spillTop + alignment - 1) & -alignment;
    if (spillTop == 0 || size > spillLimit - start) {
      if (spillEnd == spills.length) {
        spills = Arrays.copyOf(spills, spillEnd * 2);
      }
      long capacity = Math.max(size + alignment, (long) SIZE << Math.min(spillEnd / 2, 10));
      long address = Libc.malloc(capacity);
      dirty = true;
      spills[spillEnd++] = address;
      spills[spillEnd++] = capacity;
      spillLimit = address + capacity;
      start = (address + alignment - 1) & -alignment;
    }
    spillTop = start + size;
    return start;
  }
}
