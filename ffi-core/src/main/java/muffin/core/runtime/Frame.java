package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CType;
import muffin.api.Decoder;
import muffin.api.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one call holds: scratch memory, lent callbacks, the segments that it keeps alive
 * and its first failure. Frames are reused, so that a call allocates nothing. See {@link Frames}.
 */
public final class Frame extends Scratch implements Encoder, Decoder {
  private static final int MAX_DEPTH = 1000;
  private static final int REGISTER_RESULT = 32;
  private static final int TEMPORARY_BYTES = 512;
  private static final int MOST_CHARS_KEPT = 2048;

  /** The platform thread that this frame belongs to, or 0 if it is pooled. */
  long ownerId;

  /**
   * The owner's id while the frame is free; for a pooled frame, {@link Frames#FREE}. Otherwise 0.
   */
  long freeFor;

  /** Where the linker captures errno. */
  final MemorySegment callState = Memory.slice(header + REGISTER_RESULT, 16);

  long errnoAddress;
  int lastErrno;

  final PassedSegments passed = new PassedSegments();
  @Nullable CallbackSlot lent;
  @Nullable Owner owner;
  @Nullable ScratchCopy copy;
  @Nullable LateCopy lateCopy;

  /** The callback whose arguments are decoded here, if they may hold a union. */
  @Nullable CallbackSlot callback;

  /** The union whose member is decoded here. */
  @Nullable DetachedBytes reading;

  private final Results results = new Results();
  private final Deallocations deallocations = new Deallocations();
  private final byte[] temporaryBytes = new byte[TEMPORARY_BYTES];
  private char[] temporaryChars = {};
  private @Nullable Arena loan;
  private MemorySegment lentMemory = Memory.ALL;
  private long count;
  private int depth;

  // Callbacks reach these from any thread.
  private volatile boolean touched;
  private @Nullable Throwable failure;
  private long failedAt;
  private @Nullable List<Runnable> releases;

  Frame() {}

  @Override
  public MemorySegment memory() {
    return Memory.ALL;
  }

  @Override
  public long allocate(long size, long alignment) {
    Owner keeper = owner;
    return keeper == null ? reserve(size, alignment) : keeper.allocate(size, alignment);
  }

  @Override
  public void shrink(long address, long size) {
    giveBack(address, size);
  }

  @Override
  public long count() {
    return count;
  }

  public void setCount(long count) {
    this.count = count;
  }

  @Override
  public int checkedSize(long address, long count, long elementSize) {
    int size = Counts.credible(Counts.credible(count) * elementSize);
    return Counts.readable(Memory.ALL, address, size, 1);
  }

  @Override
  public byte[] temporaryBytes(int length) {
    return length <= TEMPORARY_BYTES ? temporaryBytes : new byte[length];
  }

  @Override
  public char[] temporaryChars(int length) {
    if (length > MOST_CHARS_KEPT) {
      return new char[length];
    }
    if (length > temporaryChars.length) {
      temporaryChars = new char[length];
    }
    return temporaryChars;
  }

  @Override
  public <U> void write(CType<U> type, MemorySegment segment, long offset, @Nullable U value) {
    Accessor accessor = Codec.of(type).accessor();
    long size = accessor.sizeOf(value);
    if (size > type.size() && size > segment.byteSize() - offset) {
      throw new IllegalArgumentException(
          "with its flexible array the value has "
              + size
              + " bytes, but the memory has room for "
              + (segment.byteSize() - offset)
              + ". Use session.copyOf, which allocates enough.");
    }
    long staged = reserveZeroed(size, type.alignment());
    accessor.write(staged, value, this);
    Memory.copy(Memory.ALL, staged, segment, offset, size);
  }

  @Override
  @SuppressWarnings("unchecked") // The accessor was generated for this type.
  public <U> @Nullable U read(CType<U> type, MemorySegment segment, long offset) {
    return (U) Codec.of(type).accessor().read(segment, offset, this);
  }

  @Override
  public Snapshot snapshot(MemorySegment segment, long offset, long size) {
    return DetachedBytes.of(this, segment.asSlice(offset, size));
  }

  @Override
  public synchronized void whenDone(Runnable action) {
    if (releases == null) {
      releases = new ArrayList<>();
    }
    releases.add(action);
    touched = true;
  }

  /** Sends what values point to elsewhere than scratch; {@code null} ends that. */
  public void redirect(@Nullable Owner owner) {
    this.owner = owner;
    dirty = true;
  }

  public void decodeFor(CallbackSlot slot) {
    callback = slot;
    dirty = true;
  }

  /**
   * Counts a pointer that is followed to copy a value, so that a cycle ends before the stack does.
   */
  public void descend() {
    if (++depth > MAX_DEPTH) {
      dirty = true;
      throw new IllegalArgumentException(
          "the values behind these pointers form a cycle, or nest more than "
              + MAX_DEPTH
              + " deep. Declare the pointer as a Ptr, and follow it in a loop.");
    }
  }

  public void ascend() {
    depth--;
  }

  /** Where the linker puts a struct result. */
  public SegmentAllocator results() {
    return results;
  }

  public MemorySegment callState() {
    return callState;
  }

  public void freeLater(MemorySegment deallocator, long address) {
    if (address != 0 && !contains(address)) {
      dirty = true;
      deallocations.add(deallocator, address);
    }
  }

  boolean willFree() {
    return !deallocations.isEmpty();
  }

  /** Keeps a failure for {@link #rethrow}, so that the call can first copy back and free. */
  public void fail(Throwable thrown) {
    fail(thrown, System.nanoTime());
  }

  /** The same for one that may have come before those that are here. */
  synchronized void fail(Throwable thrown, long time) {
    if (failure == null || time - failedAt < 0) {
      failure = failure == null ? thrown : Failures.merge(thrown, failure);
      failedAt = time;
    } else {
      failure = Failures.merge(failure, thrown);
    }
    touched = true;
  }

  public void rethrow() {
    if (touched) {
      Throwable thrown = takeFailure();
      if (thrown != null) {
        throw Failures.rethrow(thrown);
      }
    }
  }

  /** The last guard of a critical call, for a callback that a custom serde hid from the planner. */
  public void refuseCallbacks() {
    if (lent != null) {
      throw new IllegalArgumentException(
          "an argument holds a callback, which a @Critical function must never run. Remove @Critical.");
    }
  }

  /** All memory, in a scope that closes with this call. */
  @SuppressWarnings({"restricted", "MustBeClosedChecker"})
  MemorySegment lentMemory() {
    if (loan == null) {
      loan = Arena.ofConfined();
      lentMemory = Memory.ALL.reinterpret(loan, null);
    }
    return lentMemory;
  }

  public void close() {
    if (dirty || touched) {
      closeFully();
    } else {
      recycle();
    }
  }

  private void recycle() {
    reset();
    depth = 0;
    Frames.release(this);
  }

  private void closeFully() {
    try {
      deallocations.run();
    } finally {
      for (CallbackSlot slot = lent; slot != null; ) {
        slot = slot.giveBack();
      }
      lent = null;
      owner = null;
      copy = null;
      callback = null;
      reading = null;
      passed.clear();
      if (loan != null) {
        loan.close();
        loan = null;
        lentMemory = Memory.ALL;
      }
      try {
        if (touched) {
          for (Runnable release : takeReleases()) {
            release.run();
          }
        }
      } finally {
        freeSpills();
        dirty = false;
        recycle();
      }
    }
  }

  private synchronized @Nullable Throwable takeFailure() {
    Throwable thrown = failure;
    failure = null;
    return thrown;
  }

  private synchronized List<Runnable> takeReleases() {
    List<Runnable> taken = releases == null ? List.of() : releases;
    releases = null;
    failure = null;
    touched = false;
    return taken;
  }

  private final class Results implements SegmentAllocator {
    private final MemorySegment small = Memory.slice(header, REGISTER_RESULT);

    @Override
    public MemorySegment allocate(long size, long alignment) {
      return size <= REGISTER_RESULT ? small : slice(reserve(size, Math.max(16, alignment)), size);
    }
  }
}
