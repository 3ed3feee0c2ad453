package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.View;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.Shape;
import muffin.core.type.Engine;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of {@link Ptr}. Each element type has a generated subclass.
 *
 * @param <T> the Java type of the elements
 */
@SuppressWarnings("restricted")
public abstract class NativePtr<T> implements Ptr<T> {
  /** The size that stands for "unknown": a flexible array from C ends where its count says. */
  private static final long UNKNOWN_SIZE = Long.MAX_VALUE / 4 * 3;

  /** A call must not take longer for each element of memory that it does not copy. */
  private static final long MOST_WATCHED = 64;

  private final MemorySegment segment;
  private final long count;

  /** All the memory from this address on; {@code null} if it came from C and its end is unknown. */
  private final @Nullable MemorySegment extent;

  private final @Nullable Owner owner;

  /** Whether it came from C and nobody has stated its count. It is set as the pointer is made. */
  private boolean isUncounted;

  protected NativePtr(
      MemorySegment segment, long count, @Nullable MemorySegment extent, @Nullable Owner owner) {
    this.segment = segment;
    this.count = count;
    this.extent = extent;
    this.owner = owner;
  }

  protected abstract Codec<T> codec();

  public abstract long size();

  protected abstract boolean isFlexible();

  protected abstract boolean mayPoint();

  /** Whether the elements are numbers in the other byte order. */
  public abstract boolean isSwapped();

  protected abstract NativePtr<T> create(
      MemorySegment segment, long count, @Nullable MemorySegment extent, @Nullable Owner owner);

  protected @Nullable T read(MemorySegment memory, long offset) {
    return codec().readAt(memory, offset, null);
  }

  protected void write(MemorySegment memory, long offset, @Nullable T value) {
    codec().writeAt(memory, offset, value, owner());
  }

  public final void checkSize(long expected, String name) {
    if (size() != expected) {
      throw mismatch(
          "it points to " + Types.shortName(type()) + " (" + size() + " bytes)",
          name + " (" + expected + " bytes)");
    }
  }

  public final void checkOrder(boolean swapped) {
    if (isSwapped() != swapped) {
      throw mismatch(
          "its elements are " + type().order(),
          swapped ? ByteOrder.BIG_ENDIAN : ByteOrder.nativeOrder());
    }
  }

  /** A pointer to a member, for a view. */
  public final NativePtr<?> member(String name, Codec<?> codec) {
    return (NativePtr<?>) field(name, codec.type());
  }

  public final Object viewAs(Class<?> view) {
    return codec().view(view, this);
  }

  private static IllegalArgumentException mismatch(String found, Object expected) {
    return new IllegalArgumentException(
        found + ", but C expects " + expected + ". Allocate it with that CType, or cast it.");
  }

  final NativePtr<T> fromC(@Nullable Frame frame, @Nullable CallbackSlot slot, long pointer) {
    if (frame != null && frame.after == null && frame.contains(pointer)) {
      return fromScratch(frame, pointer);
    }
    long address = Pointers.moved(frame, pointer);
    MemorySegment known = Pointers.known(frame, slot, address);
    if (known == null) {
      return trusting(Pointers.fromC(address), 1, null).uncounted(true);
    }
    Owner source = null;
    if (mayPoint() && !Pointers.isGlobal(known)) {
      source = frame != null && address != pointer ? frame.after : Lifetime.of(known.scope());
    }
    return first(known, source);
  }

  /** A pointer into the call's own scratch is to a copy, which outlives the call. */
  private NativePtr<T> fromScratch(Frame frame, long address) {
    if (!mayPoint()) {
      return first(Remains.tail(frame, address), null);
    }
    Remains remains = Remains.of(frame);
    remains.run();
    return first(Objects.requireNonNull(remains.from(remains.moved(address))), remains);
  }

  private NativePtr<T> first(MemorySegment memory, @Nullable Owner source) {
    return within(memory, Math.min(1, fitting(memory.byteSize())), source).uncounted(true);
  }

  final NativePtr<T> uncounted(boolean is) {
    isUncounted = is;
    return this;
  }

  /** C is about to be given elements that hold pointers. */
  public final void lend() {
    if (owner instanceof Remains) {
      throw new IllegalStateException(
          "it points into an argument of an earlier call, whose own pointers are gone. Pass memory"
              + " from a Session to that call.");
    }
  }

  /** After a call, tells the owner what the pointers in the elements lead to. */
  public final void adopt(@Nullable Frame frame) {
    if (!(owner instanceof Lifetime) || !segment.scope().isAlive()) {
      return;
    }
    for (long i = 0, watched = watched(); i < watched; i++) {
      for (long offset : codec().surePointers()) {
        long cell = i * size() + offset;
        long address = Memory.longAt(segment, cell);
        if (address != 0 && Frames.holding(address) == null) {
          MemorySegment target = Pointers.known(frame, null, address);
          boolean isOther =
              target != null
                  && !Pointers.isGlobal(target)
                  && !target.scope().equals(segment.scope());
          owner.left(segment.address() + cell, isOther ? target : null);
        }
      }
    }
  }

  /** Makes what C left in the elements throw, if it points into scratch that is about to go. */
  final void disown(Frame frame) {
    try {
      for (long i = 0, watched = segment.isReadOnly() ? 0 : watched(); i < watched; i++) {
        for (long offset : codec().surePointers()) {
          long cell = i * size() + offset;
          long address = Memory.longAt(segment, cell);
          if (frame.contains(address)) {
            Memory.longTo(segment, cell, Scratch.gone(address));
          }
        }
      }
    } catch (IllegalStateException closed) {
      // Its arena has closed since C returned, so nobody can read it.
    }
  }

  /** How many elements to search after a call. None of C's own memory, which it may have freed. */
  private long watched() {
    boolean isOfC =
        extent == null || (Pointers.isGlobal(segment) && !Lifetime.GLOBAL.equals(owner));
    return isOfC ? 0 : Math.min(count, MOST_WATCHED);
  }

  /** The same as {@link #withCount}, for a count that C gave. */
  public final NativePtr<T> counted(long number) {
    Counts.bytes(number, size());
    checkCovers(number);
    return withCount(number);
  }

  public final void checkCovers(long number) {
    Counts.checkWithin(
        number,
        extent == null
            ? Long.MAX_VALUE
            : size() == 0 ? extent.byteSize() : extent.byteSize() / size());
  }

  public final Owner owner() {
    return owner == null ? Owner.Refusing.NONE : owner;
  }

  @Override
  public final @Nullable T get(long index) {
    long offset = Objects.checkIndex(index, count) * size();
    return mayPoint() && owner != null
        ? codec().readAt(segment, offset, owner)
        : read(segment, offset);
  }

  @Override
  public final void set(long index, @Nullable T value) {
    write(segment, Objects.checkIndex(index, count) * size(), value);
  }

  @Override
  public final long count() {
    return count;
  }

  @Override
  public final NativePtr<T> withCount(long number) {
    if (number < 0 || number > (isFlexible() ? 1 : UNKNOWN_SIZE / Math.max(1, size()))) {
      throw new IndexOutOfBoundsException(
          "a pointer to " + type().shape().declare("") + " cannot have " + number + " elements");
    }
    return extent == null ? trusting(segment, number, owner) : within(extent, number, owner);
  }

  @Override
  public final Ptr<T> slice(long from, long number) {
    Objects.checkFromIndexSize(from, number, count);
    MemorySegment part = isFlexible() ? segment : segment.asSlice(from * size(), number * size());
    return create(part, number, part, owner);
  }

  @Override
  public final <U> Ptr<U> cast(Class<U> type) {
    return cast(Engine.of(type()).typeOf(type));
  }

  @Override
  public final <U> Ptr<U> cast(CType<U> type) {
    Codec<U> codec = Codec.of(type);
    codec.checkAligned(segment, 0);
    NativePtr<U> other = codec.prototype();
    long fitting = other.fitting(segment.byteSize());
    if (extent == null) {
      return other
          .trusting(segment, isFlexible() ? 1 : Math.max(1, fitting), owner)
          .uncounted(isUncounted && fitting <= 1);
    }
    return other
        .within(
            extent, fitting > 0 ? fitting : Math.min(1, other.fitting(extent.byteSize())), owner)
        .uncounted(isUncounted && fitting <= 1);
  }

  @Override
  public final <U> Ptr<U> field(String name, Class<U> type) {
    return field(name, Members.typeOf(type(), name, type));
  }

  @Override
  public final <U> Ptr<U> field(String name, CType<U> type) {
    Objects.checkIndex(0, count);
    long offset = type().offsetOf(name);
    Shape shape = Members.shapeOf(type().shape(), name);
    NativePtr<U> member = Codec.of(type).prototype();
    if (!(shape instanceof ArrayShape array && array.isFlexible()) && !member.isFlexible()) {
      if (type.size() > shape.size()) {
        throw new IllegalArgumentException(
            name
                + " is "
                + shape.declare("")
                + ", which is too small for "
                + type.shape().declare(""));
      }
      return member.within(
          segment.asSlice(offset, shape.size()), member.fitting(shape.size()), owner);
    }
    return extent == null
        ? member.trusting(segment.asSlice(offset, 0), 1, owner).uncounted(true)
        : member.within(extent.asSlice(offset), member.fitting(extent.byteSize() - offset), owner);
  }

  @Override
  public final <V extends View<T>> V view(Class<V> type) {
    Objects.checkIndex(0, count);
    return type.cast(viewAs(type));
  }

  @Override
  public final <A> A toArray(Class<A> arrayType) {
    return BulkCopies.toArray(this, arrayType);
  }

  @Override
  public final void copyFrom(Object array) {
    BulkCopies.copyFrom(this, array);
  }

  @Override
  public final String string() {
    return PointerText.toNul(textMemory());
  }

  @Override
  public final String string(long byteCount) {
    return PointerText.of(textMemory(), byteCount);
  }

  private MemorySegment textMemory() {
    if (size() != 1) {
      throw new IllegalArgumentException(
          "text is read through a Ptr<Byte>, but this points to "
              + Types.shortName(type())
              + ". Cast it first.");
    }
    if (!isUncounted) {
      return segment.asSlice(0, count);
    }
    return extent == null ? segment.reinterpret(UNKNOWN_SIZE) : extent;
  }

  @Override
  public final Ptr<T> in(Arena session) {
    return create(segment, count, extent, Owner.of(Objects.requireNonNull(session, "session")))
        .uncounted(isUncounted);
  }

  @Override
  public final CType<T> type() {
    return codec().type();
  }

  @Override
  public final MemorySegment segment() {
    return segment;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof NativePtr<?> that
        && address() == that.address()
        && segment.heapBase().equals(that.segment.heapBase());
  }

  @Override
  public final int hashCode() {
    return Long.hashCode(address());
  }

  @Override
  public final String toString() {
    return "Ptr["
        + type().shape().declare("*")
        + " 0x"
        + Long.toHexString(address())
        + ", count "
        + count
        + "]";
  }

  /** How many elements that many bytes hold. */
  final long fitting(long bytes) {
    return bytes < size() ? 0 : size() == 0 || isFlexible() ? 1 : bytes / size();
  }

  final NativePtr<T> trusting(MemorySegment start, long number, @Nullable Owner session) {
    return create(
        start.reinterpret(isFlexible() ? UNKNOWN_SIZE : number * size()), number, null, session);
  }

  final NativePtr<T> within(MemorySegment memory, long number, @Nullable Owner session) {
    if (number * size() > memory.byteSize()) {
      throw new IndexOutOfBoundsException(
          "the memory holds "
              + fitting(memory.byteSize())
              + " elements of "
              + type().shape().declare("")
              + ", not "
              + number);
    }
    boolean whole = isFlexible() || number * size() == memory.byteSize();
    return create(whole ? memory : memory.asSlice(0, number * size()), number, memory, session);
  }
}
