package muffin.core.runtime;

import java.lang.foreign.MemorySegment;

/** Bitfields, unsigned numbers and byte order, for generated code. */
public final class Bits {
  private Bits() {}

  public static long unsigned(long value, int width) {
    return value & (-1L >>> -width);
  }

  /** Touches only the bytes that hold the field: a packed one may end its struct, or span nine. */
  public static long read(
      MemorySegment segment, long offset, int shift, int width, boolean signed) {
    long bits = Byte.toUnsignedLong(Memory.byteAt(segment, offset)) >>> shift;
    for (int i = 1; i * Byte.SIZE < shift + width; i++) {
      bits |= Byte.toUnsignedLong(Memory.byteAt(segment, offset + i)) << (i * Byte.SIZE - shift);
    }
    return signed ? bits << -width >> -width : unsigned(bits, width);
  }

  public static void write(
      MemorySegment segment, long offset, int shift, int width, boolean signed, long value) {
    if (value != (signed ? value << -width >> -width : unsigned(value, width))) {
      throw tooWide(value, width, signed);
    }
    long mask = unsigned(-1, width);
    merge(segment, offset, value << shift, mask << shift);
    for (int i = 1; i * Byte.SIZE < shift + width; i++) {
      merge(
          segment, offset + i, value >>> (i * Byte.SIZE - shift), mask >>> (i * Byte.SIZE - shift));
    }
  }

  public static void checkUnnamed(long value) {
    if (value != 0) {
      throw new IllegalArgumentException(
          "an unnamed bitfield holds no value, so " + value + " would be lost. Make it 0.");
    }
  }

  private static void merge(MemorySegment segment, long offset, long bits, long mask) {
    Memory.byteTo(
        segment, offset, (byte) ((Memory.byteAt(segment, offset) & ~mask) | (bits & mask)));
  }

  private static IllegalArgumentException tooWide(long value, int width, boolean signed) {
    long max = signed ? ~(-1L << (width - 1)) : unsigned(-1, width);
    return new IllegalArgumentException(
        value
            + " does not fit in "
            + (signed ? "a signed" : "an unsigned")
            + " bitfield of "
            + width
            + " bits, which holds "
            + (signed ? ~max : 0)
            + " to "
            + max);
  }

  public static short shortSwapped(short value) {
    return Short.reverseBytes(value);
  }

  public static int intSwapped(int value) {
    return Integer.reverseBytes(value);
  }

  public static long longSwapped(long value) {
    return Long.reverseBytes(value);
  }

  public static float floatSwapped(float value) {
    return Float.intBitsToFloat(Integer.reverseBytes(Float.floatToRawIntBits(value)));
  }

  public static double doubleSwapped(double value) {
    return Double.longBitsToDouble(Long.reverseBytes(Double.doubleToRawLongBits(value)));
  }
}
