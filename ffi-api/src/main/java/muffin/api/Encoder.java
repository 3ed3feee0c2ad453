package muffin.api;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What Muffin lends a serde while it writes a value. It is valid only until the serde returns. Only
 * Muffin implements it, and methods may be added.
 */
public interface Encoder {

  /**
   * {@return all native memory as one segment, in which an offset is an address} Nothing checks its
   * use.
   */
  MemorySegment memory();

  /**
   * {@return the address of new memory, not zeroed, that lives as long as the value is needed} That
   * is the call, or the arena that the value is written with.
   *
   * @param size its size in bytes
   * @param alignment a power of two
   */
  long allocate(long size, long alignment);

  /**
   * Gives back the end of the last allocation, so that a serde can ask for the most that it may
   * need.
   *
   * @param address what {@link #allocate} last returned
   * @param size how many of its bytes stay in use
   */
  void shrink(long address, long size);

  /**
   * {@return an array with any contents, which may be reused, for text on its way to C} Use it
   * before writing any part, and do not keep it.
   *
   * @param length the least length that it must have
   */
  default char[] temporaryChars(int length) {
    return new char[length];
  }

  /**
   * {@return the same as {@link #temporaryChars}, for bytes}
   *
   * @param length the least length that it must have
   */
  default byte[] temporaryBytes(int length) {
    return new byte[length];
  }

  /**
   * {@return the value of the sibling that {@link Usage#count} names} Read it before writing any
   * other value.
   */
  long count();

  /**
   * Writes a part of the value, at any alignment.
   *
   * @param <U> the part's Java type
   * @param type the part's type
   * @param segment the memory
   * @param offset the place in it
   * @param value the part
   */
  <U> void write(CType<U> type, MemorySegment segment, long offset, @Nullable U value);
}
