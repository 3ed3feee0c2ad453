package muffin.api;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What Muffin lends a serde while it writes a value. It is valid only until the serde returns. Only
 * Muffin implements it, and methods may be added.
 */
public interface Encoder {
  /**
   * The {@link #count} of a value whose length C is to be told. The serde finds it, and gives it to
   * {@link #counted}.
   */
  long UNCOUNTED = Long.MIN_VALUE;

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
   * Says how long a value is whose {@link #count} was {@link #UNCOUNTED}. Call it last.
   *
   * @param count the number of its elements
   */
  void counted(long count);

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

  /**
   * {@return the address of a copy of heap memory, for the length of the call} Where the copies of
   * one call overlap, none of C's writes is lost.
   *
   * @param heap the memory. If it is read-only, it only goes in.
   * @param direction which ways it is copied
   * @param alignment a power of two; the copy is aligned as {@code malloc} aligns, at the least
   * @throws IllegalArgumentException if the value must outlive the call
   */
  long copy(MemorySegment heap, Serde.Direction direction, long alignment);

  /**
   * Runs an action once C has returned, before the result is read, to copy back what C wrote. It
   * does not run if C is never entered. What it throws, the call throws.
   *
   * @param action reads memory from {@link #allocate}
   * @throws IllegalArgumentException if the value is not written for a call
   */
  void afterCall(Runnable action);

  /**
   * Runs an action when the value is no longer needed: as the call ends, however it ends, or as the
   * arena that the value is written with closes.
   *
   * @param action releases what the serde acquired
   */
  void onRelease(Runnable action);
}
