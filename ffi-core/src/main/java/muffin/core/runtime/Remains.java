package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import muffin.core.system.Libc;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a call's scratch for the values that point into it: a collected copy. No byte of
 * it is changed, as only a type may say what is a pointer. An address is moved when it is read as
 * one. Whoever holds the monitor may read the scratch itself, for as long as there is no copy.
 */
final class Remains implements Owner, Runnable {
  private static final long ALIGNMENT = 64;

  /** A copy that is longer does not count as direct memory, whose limit it would soon reach. */
  private static final int LONGEST_DIRECT = 64 * 1024;

  @SuppressWarnings("unused") // See copy.
  private static volatile byte @Nullable [] ballast;

  private @Nullable Frame call;
  private long[] regions = {};
  private MemorySegment[] copies = {};

  private Remains(Frame call) {
    this.call = call;
  }

  /** Those of a call that is still running. They are copied as it ends, unless they are before. */
  static Remains of(Frame call) {
    synchronized (call) {
      Remains known = call.remains;
      if (known == null) {
        known = new Remains(call);
        call.remains = known;
        call.whenDone(known);
      }
      return known;
    }
  }

  /** A copy of a call's scratch from an address on, for elements that hold no pointer. */
  static MemorySegment tail(Frame call, long address) {
    long size = call.bytesFrom(address);
    if (call.hasTail) {
      // Many pointers into one argument share one copy of it.
      Remains whole = of(call);
      whole.run();
      return Objects.requireNonNull(whole.from(whole.moved(address)));
    }
    call.hasTail = true;
    call.dirty = true;
    return copy(Arena.ofAuto(), address, size);
  }

  /** Makes the copy. */
  @Override
  public synchronized void run() {
    if (call == null) {
      return;
    }
    long[] used = call.regions();
    MemorySegment[] made = new MemorySegment[used.length / 2];
    Arena arena = Arena.ofAuto();
    for (int i = 0; i < made.length; i++) {
      made[i] = copy(arena, used[2 * i], used[2 * i + 1]);
    }
    regions = used;
    copies = made;
    call = null;
  }

  /** The same place in the copy; the address itself if there is none, or it is not in scratch. */
  synchronized long moved(long address) {
    for (int i = 0; i < copies.length; i++) {
      long offset = address - regions[2 * i];
      if (offset >= 0 && offset <= regions[2 * i + 1]) {
        return copies[i].address() + offset;
      }
    }
    return address;
  }

  /** The rest of the copy that a moved address lies in. */
  synchronized @Nullable MemorySegment from(long address) {
    for (MemorySegment copy : copies) {
      long offset = address - copy.address();
      if (offset >= 0 && offset <= copy.byteSize()) {
        return copy.asSlice(offset);
      }
    }
    return null;
  }

  @Override
  public long allocate(long size, long alignment) {
    return Refusing.NONE.allocate(size, alignment);
  }

  @Override
  public void onRelease(Runnable action) {
    Refusing.NONE.onRelease(action);
  }

  @Override
  public Object holder() {
    return Refusing.NONE.holder();
  }

  @Override
  public @Nullable SessionCallbacks session() {
    return null;
  }

  @Override
  public void recall(Frame frame, long address, long size) {
    frame.readAfter(this);
  }

  @SuppressWarnings("restricted")
  private static MemorySegment copy(Arena arena, long address, long size) {
    // Native memory is freed only by a collection, so as much garbage is left on the heap.
    for (long left = size; left > 0; left -= LONGEST_DIRECT) {
      ballast = new byte[(int) Math.min(left, LONGEST_DIRECT)];
    }
    ballast = null;
    // Room to be aligned as the original is, and one more byte for a pointer just past the end.
    long room = size + ALIGNMENT + 1;
    MemorySegment block =
        size <= LONGEST_DIRECT
            ? arena.allocate(room)
            : Memory.slice(Libc.malloc(room), room)
                .reinterpret(arena, all -> Libc.free(all.address()));
    return block
        .asSlice(Math.floorMod(address - block.address(), ALIGNMENT), size)
        .copyFrom(Memory.slice(address, size));
  }
}
