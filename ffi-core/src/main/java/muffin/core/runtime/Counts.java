package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import muffin.core.system.Libc;

/** Checks on the lengths of arrays and the counts that go with them, for generated code. */
public final class Counts {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;
  private static final long SUSPECT_SIZE = 64 * 1024;

  private Counts() {}

  public static void checkLength(int length, long expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          "the array has " + length + " elements, but C expects exactly " + expected);
    }
  }

  public static void checkWithin(long count, long available) {
    if (count < 0 || count > available) {
      throw new IllegalArgumentException(
          "its count is "
              + count
              + ", but it has "
              + available
              + " elements. The count must be 0 to "
              + available
              + ".");
    }
  }

  public static void checkNothingCounted(long count) {
    if (count > 0) {
      throw new IllegalArgumentException(
          "it is null, but its count is " + count + ". Make the count 0.");
    }
  }

  public static void checkCovers(MemorySegment segment, long count) {
    if (!Pointers.isUnsized(segment) || count < 0) {
      checkWithin(count, segment.byteSize());
    }
  }

  /** How many elements to copy back. C may report more than it was given room for. */
  public static int clamp(long count, int length) {
    return Math.clamp(count, 0, length);
  }

  public static long atLeast(long size, long minimum) {
    return Math.max(size, minimum);
  }

  /** A count from C as an array's length, if that many elements can lie at the offset. */
  public static int readable(MemorySegment segment, long offset, long count, long elementSize) {
    int length = credible(count);
    if (elementSize > 0 && count > (segment.byteSize() - offset) / elementSize) {
      throw absurd(
          count,
          "the memory has room for " + Math.max(0, segment.byteSize() - offset) / elementSize);
    }
    long size = count * elementSize;
    boolean sizeUnknown = segment.byteSize() > Long.MAX_VALUE / 2;
    if (size >= SUSPECT_SIZE && sizeUnknown && !Libc.isReadable(segment.address() + offset, size)) {
      throw absurd(count, "that much memory is not mapped there");
    }
    return length;
  }

  /** The size in bytes of what a count from C describes. */
  public static long bytes(long count, long elementSize) {
    if (count < 0 || count > Long.MAX_VALUE / 2 / Math.max(1, elementSize)) {
      throw absurd(count, count < 0 ? "it is negative" : "no memory is that large");
    }
    return count * elementSize;
  }

  public static int beforeTerminator(long address, long elementSize) {
    int count = 0;
    while (!isTerminator(address + count * elementSize, elementSize)) {
      count = credible(count + 1L);
    }
    return count;
  }

  public static void checkNoTerminator(long address, int length, long elementSize) {
    int count = beforeTerminator(address, elementSize);
    if (count < length) {
      throw new IllegalArgumentException(
          "element " + count + " is null or zero, so C would take it for the end. Remove it.");
    }
  }

  private static boolean isTerminator(long address, long size) {
    for (long i = 0; i < size; i++) {
      if (Memory.byteAt(Memory.ALL, address + i) != 0) {
        return false;
      }
    }
    return true;
  }

  public static int credible(long count) {
    if (count < 0 || count > MAX_ARRAY) {
      throw absurd(count, count < 0 ? "it is negative" : "no Java array is that long");
    }
    return (int) count;
  }

  static IllegalArgumentException absurd(long count, String reason) {
    return new IllegalArgumentException(
        "the count "
            + count
            + " cannot be right: "
            + reason
            + ". Check the declaration of the count, or use a Ptr.");
  }
}
