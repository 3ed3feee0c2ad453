package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Allocates a session's memory, and makes it {@linkplain KnownMemory known}. Small allocations
 * share a block, so that they cost one entry and one {@code malloc}.
 */
final class SessionMemory {
  private static final long SMALL = 512;
  private static final long ALIGNMENT = 16;
  private static final long LARGEST_BLOCK = 32 * 1024;

  private final Lifetime lifetime;
  private MemorySegment memory = MemorySegment.NULL;
  private KnownMemory.@Nullable Block block;
  private long used;

  SessionMemory(Lifetime lifetime) {
    this.lifetime = lifetime;
  }

  /** One byte follows each allocation, so that a pointer just past it is nobody else's. */
  MemorySegment allocate(long size, long alignment) {
    if (size < 0 || size == Long.MAX_VALUE || alignment <= 0 || Long.bitCount(alignment) != 1) {
      return lifetime.arena().allocate(size, alignment); // The JDK says what is wrong.
    }
    if (size < SMALL && alignment <= ALIGNMENT) {
      return allocateSmall(size);
    }
    MemorySegment whole = lifetime.arena().allocate(size + 1, alignment);
    KnownMemory.SESSIONS.add(whole, size, lifetime);
    return whole.asSlice(0, size);
  }

  private synchronized MemorySegment allocateSmall(long size) {
    long padded = (size + ALIGNMENT) & -ALIGNMENT;
    if (block == null || padded > memory.byteSize() - used) {
      long capacity = Math.clamp(2 * memory.byteSize(), padded, LARGEST_BLOCK);
      MemorySegment next = lifetime.arena().allocate(capacity, ALIGNMENT);
      block = KnownMemory.SESSIONS.add(next, size, lifetime);
      memory = next;
      used = 0;
    } else {
      block.addAllocation(memory.address() + used + size);
    }
    used += padded;
    return memory.asSlice(used - padded, size);
  }
}
