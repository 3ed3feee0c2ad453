package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.jspecify.annotations.Nullable;

/**
 * Loads and stores for generated code. Scratch is reached by address, so that no segment is
 * allocated.
 */
@SuppressWarnings("restricted")
public final class Memory {
  /** All native memory: an offset in it is an address. */
  public static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  private static final int SHORT_RUN = 128;
  private static final byte[] ZEROS = new byte[8192];

  private Memory() {}

  /** Has the JDK make the classes for the commonest loads and stores. */
  public static void rehearse() {
    MemorySegment heap = zerosOnHeap(Long.BYTES);
    longTo(heap, 0, longAt(heap, 0));
    intTo(heap, 0, intAt(heap, 0));
    arrayTo(heap, 0, ValueLayout.JAVA_BYTE, ZEROS, 1);
  }

  public static boolean booleanAt(MemorySegment segment, long offset) {
    return segment.get(ValueLayout.JAVA_BYTE, offset) != 0;
  }

  public static byte byteAt(MemorySegment segment, long offset) {
    return segment.get(ValueLayout.JAVA_BYTE, offset);
  }

  public static short shortAt(MemorySegment segment, long offset) {
    return segment.get(ValueLayout.JAVA_SHORT_UNALIGNED, offset);
  }

  public static int intAt(MemorySegment segment, long offset) {
    return segment.get(ValueLayout.JAVA_INT_UNALIGNED, offset);
  }

  public static long longAt(MemorySegment segment, long offset) {
    return segment.get(ValueLayout.JAVA_LONG_UNALIGNED, offset);
  }

  public static float floatAt(MemorySegment segment, long offset) {
    return segment.get(ValueLayout.JAVA_FLOAT_UNALIGNED, offset);
  }

  public static double doubleAt(MemorySegment segment, long offset) {
    return segment.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, offset);
  }

  public static void booleanTo(MemorySegment segment, long offset, boolean value) {
    segment.set(ValueLayout.JAVA_BOOLEAN, offset, value);
  }

  public static void byteTo(MemorySegment segment, long offset, byte value) {
    segment.set(ValueLayout.JAVA_BYTE, offset, value);
  }

  public static void shortTo(MemorySegment segment, long offset, short value) {
    segment.set(ValueLayout.JAVA_SHORT_UNALIGNED, offset, value);
  }

  public static void intTo(MemorySegment segment, long offset, int value) {
    segment.set(ValueLayout.JAVA_INT_UNALIGNED, offset, value);
  }

  public static void longTo(MemorySegment segment, long offset, long value) {
    segment.set(ValueLayout.JAVA_LONG_UNALIGNED, offset, value);
  }

  public static void floatTo(MemorySegment segment, long offset, float value) {
    segment.set(ValueLayout.JAVA_FLOAT_UNALIGNED, offset, value);
  }

  public static void doubleTo(MemorySegment segment, long offset, double value) {
    segment.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, offset, value);
  }

  public static void zero(long address, long size) {
    if (size > SHORT_RUN) {
      zeroLongRun(address, size);
      return;
    }
    int done = 0;
    for (; done + Long.BYTES <= (int) size; done += Long.BYTES) {
      longTo(ALL, address + done, 0);
    }
    if ((size & Integer.BYTES) != 0) {
      intTo(ALL, address + done, 0);
      done += Integer.BYTES;
    }
    for (; done < (int) size; done++) {
      byteTo(ALL, address + done, (byte) 0);
    }
  }

  private static void zeroLongRun(long address, long size) {
    for (long done = 0; done < size; done += ZEROS.length) {
      MemorySegment.copy(
          ZEROS,
          0,
          ALL,
          ValueLayout.JAVA_BYTE,
          address + done,
          (int) Math.min(ZEROS.length, size - done));
    }
  }

  public static void copy(
      MemorySegment from, long fromOffset, MemorySegment to, long toOffset, long size) {
    MemorySegment.copy(from, fromOffset, to, toOffset, size);
  }

  public static MemorySegment slice(long address, long size) {
    return ALL.asSlice(address, size);
  }

  public static long addressOf(MemorySegment segment) {
    return segment.address();
  }

  /** A copy on the heap, for the linker to read after scratch is released. */
  public static MemorySegment onHeap(long address, long size) {
    return zerosOnHeap(size).copyFrom(slice(address, size));
  }

  public static MemorySegment zerosOnHeap(long size) {
    return MemorySegment.ofArray(new long[(int) Math.ceilDiv(size, Long.BYTES)]);
  }

  /** A segment of no length that closes with an arena. */
  public static MemorySegment scoped(long address, Arena arena) {
    return MemorySegment.ofAddress(address).reinterpret(arena, null);
  }

  public static void arrayTo(
      MemorySegment segment, long offset, ValueLayout element, Object array, int count) {
    MemorySegment.copy(array, 0, segment, element, offset, count);
  }

  public static void arrayAt(
      MemorySegment segment, long offset, ValueLayout element, Object array, int count) {
    MemorySegment.copy(segment, element, offset, array, 0, count);
  }

  /** A primitive array itself, for a critical call. */
  @SuppressWarnings("IfChainToSwitch") // The JIT folds these tests, but not a pattern switch.
  public static MemorySegment inPlace(@Nullable Object array) {
    MemorySegment segment;
    if (array instanceof byte[] bytes) {
      segment = MemorySegment.ofArray(bytes);
    } else if (array instanceof int[] ints) {
      segment = MemorySegment.ofArray(ints);
    } else if (array instanceof long[] longs) {
      segment = MemorySegment.ofArray(longs);
    } else if (array instanceof double[] doubles) {
      segment = MemorySegment.ofArray(doubles);
    } else if (array instanceof float[] floats) {
      segment = MemorySegment.ofArray(floats);
    } else if (array instanceof short[] shorts) {
      segment = MemorySegment.ofArray(shorts);
    } else if (array instanceof char[] chars) {
      segment = MemorySegment.ofArray(chars);
    } else {
      return MemorySegment.NULL;
    }
    return segment;
  }

  public static void zeroAll(MemorySegment segment) {
    segment.fill((byte) 0);
  }
}
