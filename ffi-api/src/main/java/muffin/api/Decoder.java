package muffin.api;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What Muffin lends a serde while it reads a value. It is valid only until the serde returns. Only
 * Muffin implements it, and methods may be added.
 */
public interface Decoder {

  /**
   * {@return all native memory as one segment, in which an offset is an address} Nothing checks its
   * use.
   */
  MemorySegment memory();

  /**
   * {@return the value of the sibling that {@link Usage#count} names} Read it before reading any
   * other value.
   */
  long count();

  /**
   * {@return the size in bytes of elements that C says lie at an address, once that is found
   * credible}
   *
   * @param address where they start
   * @param count how many there are
   * @param elementSize the size of each
   * @throws IllegalArgumentException if the count is negative, or more than memory or a Java array
   *     holds
   */
  int checkedSize(long address, long count, long elementSize);

  /**
   * {@return an array with any contents, which may be reused, for bytes on their way into the
   * value} Use it before reading any part, and do not keep it.
   *
   * @param length the least length that it must have
   */
  default byte[] temporaryBytes(int length) {
    return new byte[length];
  }

  /**
   * {@return a part of the value, read at any alignment}
   *
   * @param <U> the part's Java type
   * @param type the part's type
   * @param segment the memory
   * @param offset the place in it
   */
  <U> @Nullable U read(CType<U> type, MemorySegment segment, long offset);

  /**
   * {@return a copy of bytes whose type is decided later, as a union's is} What they point to among
   * the arguments of the call is copied with them.
   *
   * @param segment the memory
   * @param offset where the bytes start
   * @param size how many there are
   */
  Snapshot snapshot(MemorySegment segment, long offset, long size);

  /**
   * Runs an action when the call or callback that is being decoded ends, for a value that borrows
   * from it.
   *
   * @param action what makes the value refuse further use
   */
  void whenDone(Runnable action);

  /**
   * {@return C's memory, for a value that keeps a view of it} If it lies in an argument that was
   * copied for the call, it outlives that copy.
   *
   * @param address where it starts
   * @param size its size in bytes
   */
  MemorySegment borrow(long address, long size);

  /** Bytes that outlive the memory that they came from. */
  interface Snapshot {
    /** {@return the bytes, read-only} */
    MemorySegment bytes();

    /**
     * {@return the bytes from the start, read as a type}
     *
     * @param <U> the Java type
     * @param type the type
     * @throws IllegalStateException if the type copies what a pointer leads to, and the memory that
     *     the bytes came from has since been freed
     */
    <U> @Nullable U read(CType<U> type);

    /**
     * Writes the bytes back.
     *
     * @param segment the memory
     * @param offset the place in it
     * @param encoder keeps alive what they point to
     */
    void write(MemorySegment segment, long offset, Encoder encoder);
  }
}
