package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one call holds: scratch memory, lent callbacks, the segments that it keeps alive
 * and its first failure. Frames are reused, so that a call allocates nothing. See {@link Frames}.
 */
public final class Frame extends Scratch implements Encoder, Decoder {
  private static final int MAX_DEPTH = 1000;
  private static final int REGISTER_RESULT = 32;
  private static final int CALL_STATE = 16;
  private static final int MOST_BYTES_KEPT = 4096;
  private static final int MOST_CHARS_KEPT = 2048;
  private static final long[] NO_POINTERS = {};

  /** The platform thread that this frame belongs to, or 0 if it is pooled. */
  long ownerId;

  /** The thread that is using the frame. */
  long threadId;

  /**
   * The owner's id while the frame is free; for a pooled frame, {@link Frames#FREE}. Otherwise 0.
   */
  long freeFor;

  /** Where the linker captures errno. */
  final MemorySegment callState = Memory.slice(header + REGISTER_RESULT, CALL_STATE);

  long errnoAddress;
  int lastErrno;

  final Passed passed = new Passed();
  @Nullable CallbackSlot lent;
  @Nullable Owner owner;

  /** What will be left of this frame's scratch, if a value points into it. */
  @Nullable Remains remains;

  boolean hasTail;

  /** The callback whose arguments are decoded here. */
  @Nullable CallbackSlot callback;

  /** The bytes that are decoded here after their call, and what is left of that call. */
  @Nullable CopiedBytes reading;

  @Nullable Remains after;

  /** Whether some of the passed segments are only known, and not held. */
  boolean recalls;

  /** Memory that outlives the call, in which C may leave pointers to its scratch. */
  private final List<NativePtr<?>> watched = new ArrayList<>();

  // Where the value that a provider's serde is reading starts, and where it may have pointers.
  private long valueStart;
  private long[] valuePointers = NO_POINTERS;

  private final Results results = new Results();
  private final Deallocations deallocations = new Deallocations();
  private byte[] temporaryBytes = new byte[512];
  private char[] temporaryChars = {};
  private @Nullable Aftermath aftermath;
  private boolean hasAftermath;
  private @Nullable Loan loan;
  private @Nullable Loan sharedLoan;
  private long count;
  private int depth;

  // Callbacks reach these from any thread.
  private volatile boolean touched;
  private @Nullable Throwable failure;
  private long failedAt;
  private @Nullable List<Runnable> releases;

  Frame(int stack) {
    super(stack);
  }

  @Override
  public MemorySegment memory() {
    return Memory.ALL;
  }

  @Override
  public long allocate(long size, long alignment) {
    Owner keeper = owner;
    return keeper == null
        ? reserve(size == 0 ? 1 : size, alignment)
        : keeper.allocate(size, alignment);
  }

  @Override
  public void shrink(long address, long size) {
    giveBack(address, size);
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public void counted(long count) {
    this.count = count;
  }

  /** The length that a serde has just told. */
  public long toldCount() {
    if (count < 0) {
      throw new IllegalArgumentException(
          "its provider does not say how long it is. Pass the length yourself, with @CountedBy.");
    }
    return count;
  }

  @Override
  public int checkedSize(long address, long count, long elementSize) {
    int size = Counts.credible(Counts.credible(count) * elementSize);
    return Counts.readable(Memory.ALL, address, size, 1);
  }

  @Override
  public byte[] temporaryBytes(int length) {
    if (length > MOST_BYTES_KEPT) {
      return new byte[length];
    }
    if (length > temporaryBytes.length) {
      temporaryBytes = new byte[length];
    }
    return temporaryBytes;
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
  public Decoder.Snapshot snapshot(MemorySegment segment, long offset, long size) {
    return new CopiedBytes(this, segment.asSlice(offset, size), valuePointers, offset - valueStart);
  }

  @Override
  public synchronized void whenDone(Runnable action) {
    if (releases == null) {
      releases = new ArrayList<>();
    }
    releases.add(action);
    touched = true;
  }

  @Override
  public long copy(MemorySegment heap, Serde.Direction direction, long alignment) {
    checkForCall();
    return aftermath().copies.add(this, heap, direction, alignment);
  }

  @Override
  public void afterCall(Runnable action) {
    checkForCall();
    aftermath().afterCall(Objects.requireNonNull(action, "action"));
  }

  @Override
  public void onRelease(Runnable action) {
    Objects.requireNonNull(action, "action");
    if (owner == null) {
      whenDone(action);
    } else {
      owner.onRelease(action);
    }
  }

  @Override
  public MemorySegment borrow(long address, long size) {
    return Pointers.counted(this, callback, address, size);
  }

  /** A copy of a segment that is on the heap, as an argument. */
  public MemorySegment copyArgument(MemorySegment heap, long alignment) {
    return MemorySegment.ofAddress(copy(heap, Serde.Direction.IN_OUT, alignment));
  }

  /**
   * Before the call: C also gets this array or heap segment, over which a copy may have been made.
   */
  public void alsoWrites(@Nullable Object memory) {
    if (hasAftermath && memory != null) {
      aftermath()
          .copies
          .yieldTo(memory instanceof MemorySegment segment ? segment : Memory.inPlace(memory));
    }
  }

  /** After the call, and the plan's own copying back. What fails is kept for {@link #rethrow}. */
  public void returned() {
    if (hasAftermath) {
      aftermath().returned(this);
    }
  }

  /**
   * Takes a handle that C has given up. It is freed as the frame closes, unless the caller gets it.
   */
  public void own(
      MemorySegment deallocator,
      long address,
      @SuppressWarnings("ReferenceEquality") boolean isForCaller) {
    if (address != 0 && !contains(address)) {
      aftermath().own(deallocator, address, isForCaller);
    }
  }

  /** The call has its result, so its owned handles are the caller's. */
  public void succeeded() {
    if (hasAftermath) {
      aftermath().succeeded();
    }
  }

  Aftermath aftermath() {
    if (aftermath == null) {
      aftermath = new Aftermath();
    }
    hasAftermath = true;
    dirty = true;
    return aftermath;
  }

  /** Whether what is written now goes to C for the length of a call. */
  @SuppressWarnings("ReferenceEquality")
  boolean isForCall() {
    return owner == null || owner == Owner.Refusing.KEPT;
  }

  private void checkForCall() {
    if (owner != null) {
      throw new IllegalArgumentException(
          "it is on the Java heap, or is copied back, and so can be given to C only for the length of a call. Use memory from a Session.");
    }
  }

  /** Sends what values point to elsewhere than scratch; {@code null} ends that. */
  public void redirect(@Nullable Owner owner) {
    this.owner = owner;
    dirty = true;
    if (owner != null) {
      owner.writeIn(this);
    }
  }

  /** The address of a segment that is written inside a value. It is held until the frame closes. */
  public long hold(MemorySegment segment) {
    dirty = true;
    passed.hold(Pointers.checked(segment));
    return segment.address();
  }

  /** Holds the session of memory whose pointers are to be followed. */
  public void keep(MemorySegment segment) {
    Hold hold = Holds.of(segment);
    if (hold != null) {
      dirty = true;
      passed.keep(hold);
    }
  }

  /** Before memory is read, learns what its owner knows of its pointers. The size is at most. */
  public void readFrom(@Nullable Owner source, MemorySegment segment, long offset, long size) {
    if (source != null) {
      source.recall(this, segment.address() + offset, Math.min(size, segment.byteSize() - offset));
    }
  }

  /** After a value was written to its owner's memory. */
  public void stored(MemorySegment segment, long offset, long size) {
    if (owner != null && segment.isNative()) {
      owner.stored(this, segment.asSlice(offset, size));
    }
  }

  /** Runs a provider's serde for a type that may hold pointers. */
  public Object readPointing(
      Codec<?> codec, Serde.InMemory<?> serde, MemorySegment segment, long offset) {
    long outerStart = valueStart;
    long[] outerPointers = valuePointers;
    valueStart = offset;
    valuePointers = codec.possiblePointers();
    try {
      return serde.read(segment, offset, this);
    } finally {
      valueStart = outerStart;
      valuePointers = outerPointers;
    }
  }

  public void watch(NativePtr<?> ptr) {
    dirty = true;
    watched.add(ptr);
  }

  void recall(MemorySegment segment) {
    dirty = true;
    recalls = true;
    passed.know(segment);
  }

  void readAfter(Remains call) {
    dirty = true;
    after = call;
  }

  @Nullable MemorySegment knownAt(long address) {
    MemorySegment copied = after == null ? null : after.from(address);
    return copied != null ? copied : passed.nestedFrom(address);
  }

  /** Whether a call is running that has this address in its scratch. */
  boolean isUsing(long address) {
    return freeFor == 0 && contains(address);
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

  /** Where a relay puts one that comes in registers. */
  public long resultBuffer() {
    return header;
  }

  /** The same for one that is loaded at once, before any other code can run on this thread. */
  public long registers() {
    return header + REGISTER_RESULT + CALL_STATE;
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

  /** Memory in a scope that closes with this call. */
  MemorySegment lend(long address, long size) {
    if (threadId != Thread.currentThread().threadId()) {
      return sharedLoan().memory.asSlice(address, size);
    }
    if (loan == null) {
      loan = new Loan(false);
      dirty = true;
    }
    return loan.memory.asSlice(address, size);
  }

  private synchronized Loan sharedLoan() {
    if (sharedLoan == null) {
      sharedLoan = new Loan(true);
      whenDone(sharedLoan);
    }
    return sharedLoan;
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
    Throwable first = null;
    try {
      while (!watched.isEmpty()) {
        watched.removeLast().disown(this);
      }
      deallocations.run();
    } catch (Throwable thrown) {
      first = thrown;
    } finally {
      for (CallbackSlot slot = lent; slot != null; ) {
        slot = slot.giveBack();
      }
      lent = null;
      owner = null;
      callback = null;
      reading = null;
      after = null;
      recalls = false;
      hasTail = false;
      try {
        if (loan != null) {
          loan.run();
          loan = null;
        }
        if (touched) {
          for (Runnable release : takeReleases()) {
            try {
              release.run();
            } catch (Throwable thrown) {
              first = Failures.merge(first, thrown);
            }
          }
        }
        if (hasAftermath) {
          first = aftermath().end(first);
        }
      } finally {
        passed.release();
        freeSpills();
        hasAftermath = false;
        dirty = false;
        recycle();
      }
    }
    if (first != null) {
      throw Failures.rethrow(first);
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
    remains = null;
    sharedLoan = null;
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
