package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import muffin.api.Decoder;
import org.jspecify.annotations.Nullable;

/** Reads a C string by aligned words, which never reach into a page that the text does not. */
final class TerminatedBytes {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int BUFFER_SIZE = 256;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private TerminatedBytes() {}

  static long length(MemorySegment memory, long address) {
    long at = address & -Long.BYTES;
    long word = firstWord(memory, address);
    while (zeroBytes(word) == 0) {
      at += Long.BYTES;
      word = memory.get(ValueLayout.JAVA_LONG_UNALIGNED, at);
    }
    return at + Long.numberOfTrailingZeros(zeroBytes(word)) / Byte.SIZE - address;
  }

  /** Returns the text, read in one pass; or null if it is long, or not ASCII. */
  @SuppressWarnings("deprecation") // This constructor is right for ASCII, and only copies.
  static @Nullable String shortAscii(long address, Decoder decoder) {
    MemorySegment memory = decoder.memory();
    // A String copies the array that it is made from, so that array is reused.
    byte[] buffer = decoder.temporaryBytes(BUFFER_SIZE);
    int start = (int) address & (Long.BYTES - 1);
    long word = firstWord(memory, address);
    int at = 0;
    while (true) {
      WORDS.set(buffer, at, word);
      long stops = zeroBytes(word) | (word & HIGH_BITS);
      if (stops != 0) {
        int end = at + Long.numberOfTrailingZeros(stops) / Byte.SIZE;
        return buffer[end] == 0 ? new String(buffer, 0, start, end - start) : null;
      }
      at = Math.min(at + Long.BYTES, BUFFER_SIZE); // Keeps the JIT from unrolling so short a loop.
      if (at == BUFFER_SIZE) {
        return null;
      }
      word = memory.get(ValueLayout.JAVA_LONG_UNALIGNED, address - start + at);
    }
  }

  /** Returns the word that the text starts in, with a 1 for each byte before the text. */
  private static long firstWord(MemorySegment memory, long address) {
    long before = (1L << ((address & (Long.BYTES - 1)) * Byte.SIZE)) - 1;
    return (memory.get(ValueLayout.JAVA_LONG_UNALIGNED, address & -Long.BYTES) & ~before)
        | (LOW_BITS & before);
  }

  /** Sets the top bit of the first byte that is zero, and perhaps of later ones. */
  private static long zeroBytes(long word) {
    return (word - LOW_BITS) & ~word & HIGH_BITS;
  }
}
