package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ThreadLocalRandom;
import muffin.api.Encoder;

/**
 * The quick way for text that is all ASCII with no NUL. It checks four chars at a time, each in 16
 * bits of a long.
 */
final class Ascii {
  /** From this length on, the JDK's vector instructions repay the cost of reaching them. */
  private static final int LONG_TEXT = 48;

  private static final int CHUNK = 1024;
  private static final int TEXTS_IN_DOUBT = 4096;
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final long HIGH_BITS = 0x8080_8080_8080_8080L;
  private static final long ONES = 0x0001_0001_0001_0001L;
  private static final long BEYOND_ASCII = 0xFF80_FF80_FF80_FF80L;
  private static final ValueLayout.OfLong WORD =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  // Racy on purpose: either value gives the same result.
  private static boolean checksFirst;

  private Ascii() {}

  /** Copies such text and a terminator to new memory, and returns its address; for any other, 0. */
  static long copy(String text, Encoder encoder) {
    return text.length() < LONG_TEXT ? copyShort(text, encoder) : copyLong(text, encoder);
  }

  /** Writes such text and a terminator, and tells whether it was such. */
  static boolean write(String text, MemorySegment segment, long offset, Encoder encoder) {
    if (!isPlain(text, encoder)) {
      return false;
    }
    setString(text, segment, offset);
    return true;
  }

  // Stepping by min and max keeps the JIT from unrolling these loops, which costs more than it
  // saves in so few turns.
  private static long copyShort(String text, Encoder encoder) {
    int length = text.length();
    long address = encoder.allocate((length + Long.BYTES) & -Long.BYTES, 1);
    MemorySegment memory = encoder.memory();
    int done = 0;
    for (; done + Long.BYTES <= length; done = Math.min(done + Long.BYTES, length)) {
      long even = everyOther(text, done);
      long odd = everyOther(text, done + 1);
      if (((faults(even) | faults(odd)) & BEYOND_ASCII) != 0) {
        return abandon(address, encoder);
      }
      memory.set(WORD, address + done, even | odd << Byte.SIZE);
    }
    long rest = 0;
    for (int end = length; end > done; end = Math.max(end - 1, done)) {
      char next = text.charAt(end - 1);
      if (next == 0 || next > Byte.MAX_VALUE) {
        return abandon(address, encoder);
      }
      rest = rest << Byte.SIZE | next;
    }
    memory.set(WORD, address + done, rest);
    return address;
  }

  private static long abandon(long address, Encoder encoder) {
    encoder.shrink(address, 0);
    return 0;
  }

  // To check the copy takes half as long as to check the chars. But for text beyond Latin-1 the JDK
  // makes garbage and writes question marks, so one doubtful copy has the next texts checked first.
  private static long copyLong(String text, Encoder encoder) {
    boolean isChecked = checksFirst;
    if (isChecked && !isPlain(text, encoder)) {
      return 0;
    }
    long address = encoder.allocate(text.length() + 1L, 1);
    setString(text, encoder.memory(), address);
    if (isChecked) {
      // Chance ends the doubt, since a count would be written by every thread.
      if (ThreadLocalRandom.current().nextInt(TEXTS_IN_DOUBT) == 0) {
        checksFirst = false;
      }
    } else if (isDoubtful(encoder.memory(), address, text.length())) {
      checksFirst = true;
      return isPlain(text, encoder) ? address : abandon(address, encoder);
    }
    return address;
  }

  /** Whether any of at least eight bytes is NUL, a question mark or beyond ASCII. */
  private static boolean isDoubtful(MemorySegment memory, long address, int length) {
    long doubts = doubts(memory.get(WORD, address + length - Long.BYTES));
    for (int i = 0; i < length >> 3; i++) {
      doubts |= doubts(memory.get(WORD, address + (long) i * Long.BYTES));
    }
    return (doubts & HIGH_BITS) != 0;
  }

  private static long doubts(long bytes) {
    return bytes | (bytes - EACH_BYTE) | ((bytes ^ '?' * EACH_BYTE) - EACH_BYTE);
  }

  /** Given Latin-1, the JDK copies straight from the string, and does not check it again. */
  private static void setString(String text, MemorySegment segment, long offset) {
    segment.setString(offset, text, StandardCharsets.ISO_8859_1);
  }

  private static boolean isPlain(String text, Encoder encoder) {
    char[] chars = encoder.temporaryChars(CHUNK + 3);
    for (int done = 0; done < text.length(); ) {
      int count = Math.min(CHUNK, text.length() - done);
      text.getChars(done, done + count, chars, 0);
      if (!isPlain(chars, count)) {
        return false;
      }
      done += count;
    }
    return true;
  }

  private static boolean isPlain(char[] chars, int count) {
    chars[count] = chars[count + 1] = chars[count + 2] = ' ';
    MemorySegment words = MemorySegment.ofArray(chars);
    long faults = 0;
    for (int i = 0; i < (count + 3) >> 2; i++) {
      faults |= faults(words.get(ValueLayout.JAVA_LONG_UNALIGNED, (long) i * Long.BYTES));
    }
    return (faults & BEYOND_ASCII) == 0;
  }

  private static long everyOther(String text, int first) {
    return text.charAt(first)
        | (long) text.charAt(first + 2) << 16
        | (long) text.charAt(first + 4) << 32
        | (long) text.charAt(first + 6) << 48;
  }

  /** Has a bit beyond ASCII if any of four chars has one, or is NUL and so wraps round. */
  private static long faults(long chars) {
    return chars | (chars - ONES);
  }
}
