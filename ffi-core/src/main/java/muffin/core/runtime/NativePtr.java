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

  private final MemorySegment segment;
  private final long count;

  /** All the memory from this address on; {@code null} if it came from C and its end is unknown. */
  private final @Nullable MemorySegment extent;

  private final @Nullable Arena arena;

  protected NativePtr(
      MemorySegment segment, long count, @Nullable MemorySegment extent, @Nullable Arena arena) {
    this.segment = segment;
    this.count = count;
    this.extent = extent;
    this.arena = arena;
  }

  protected abstract Codec<T> codec();

  public abstract long size();

  protected abstract boolean isFlexible();

  /** Whether the elements are numbers in the other byte order. */
  public abstract boolean isSwapped();

  protected abstract NativePtr<T> create(
      MemorySegment segment, long count, @Nullable MemorySegment extent, @Nullable Arena arena);

  protected @Nullable T read(MemorySegment memory, long offset) {
    return codec().readAt(memory, offset);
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

  final NativePtr<T> fromC(@Nullable Frame frame, MemorySegment pointer) {
    MemorySegment known = Pointers.bounded(frame, pointer.address());
    return known == null
        ? trusting(pointer, 1, null)
        : within(known, Math.min(1, fitting(known.byteSize())), null);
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
    return Owner.of(arena);
  }

  @Override
  public final @Nullable T get(long index) {
    return read(segment, Objects.checkIndex(index, count) * size());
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
    return extent == null ? trusting(segment, number, arena) : within(extent, number, arena);
  }

  @Override
  public final Ptr<T> slice(long from, long number) {
    Objects.checkFromIndexSize(from, number, count);
    MemorySegment part = isFlexible() ? segment : segment.asSlice(from * size(), number * size());
    return create(part, number, part, arena);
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
      return other.trusting(segment, isFlexible() ? 1 : Math.max(1, fitting), arena);
    }
    return other.within(
        extent, fitting > 0 ? fitting : Math.min(1, other.fitting(extent.byteSize())), arena);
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
          segment.asSlice(offset, shape.size()), member.fitting(shape.size()), arena);
    }
    return extent == null
        ? member.trusting(segment.asSlice(offset, 0), 1, arena)
        : member.within(extent.asSlice(offset), member.fitting(extent.byteSize() - offset), arena);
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
  public final Ptr<T> in(Arena session) {
    return create(segment, count, extent, Objects.requireNonNull(session, "session"));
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

  final NativePtr<T> trusting(MemorySegment start, long number, @Nullable Arena session) {
    return create(
        start.reinterpret(isFlexible() ? UNKNOWN_SIZE : number * size()), number, null, session);
  }

  final NativePtr<T> within(MemorySegment memory, long number, @Nullable Arena session) {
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
