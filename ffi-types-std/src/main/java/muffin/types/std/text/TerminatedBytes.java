package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import muffin.api.Decoder;

/** Reads a C string by aligned words, which never reach into a page that the text does not. */
final class TerminatedBytes {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int SHORT_TEXT = 96;
  private static final int RUN = 512;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private TerminatedBytes() {}

  /** Reads a text, in one pass if it is short and ASCII. */
  @SuppressWarnings("deprecation") // This constructor is right for ASCII, and only copies.
  static String read(long address, Decoder decoder) {
    MemorySegment memory = decoder.memory();
    // A String copies the array that it is made from, so that array is reused.
    byte[] buffer = decoder.temporaryBytes(SHORT_TEXT);
    int start = (int) address & (Long.BYTES - 1);
    long word = firstWord(memory, address);
    int at = 0;
    while (true) {
      WORDS.set(buffer, at, word);
      long stops = zeroBytes(word) | (word & HIGH_BITS);
      if (stops != 0) {
        int end = at + Long.numberOfTrailingZeros(stops) / Byte.SIZE;
        if (buffer[end] == 0) {
          return new String(buffer, 0, start, end - start);
        }
        break;
      }
      at = Math.min(at + Long.BYTES, SHORT_TEXT); // Keeps the JIT from unrolling so short a loop.
      if (at == SHORT_TEXT) {
        break;
      }
      word = word(memory, address - start + at);
    }
    return readAny(address, Math.max(address, address - start + at), decoder);
  }

  private static String readAny(long address, long scanned, Decoder decoder) {
    MemorySegment memory = decoder.memory();
    int size = TextErrors.checkSize(end(memory, scanned) - address);
    byte[] bytes = decoder.temporaryBytes(size);
    MemorySegment.copy(memory, ValueLayout.JAVA_BYTE, address, bytes, 0, size);
    return Utf8.decode(bytes, size);
  }

  /** Returns the address of the first NUL from an address on. */
  private static long end(MemorySegment memory, long address) {
    long first = address & -Long.BYTES;
    long zeros = zeroBytes(firstWord(memory, address));
    if (zeros != 0) {
      return first + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
    }
    for (long run = first + Long.BYTES; ; run += RUN * Long.BYTES) {
      // The JIT checks the bounds of a loop with a count only once.
      for (int i = 0; i < RUN; i++) {
        long at = run + (long) i * Long.BYTES;
        zeros = zeroBytes(word(memory, at));
        if (zeros != 0) {
          return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
        }
      }
    }
  }

  private static long word(MemorySegment memory, long offset) {
    return memory.get(ValueLayout.JAVA_LONG_UNALIGNED, offset);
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
