package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import muffin.api.Encoder;

/** UTF-8, which is written with no garbage. */
record Utf8() implements Codec {
  /** Above this many chars, counting first is cheaper than asking for three times the memory. */
  private static final int SHORT_TEXT = 1024;

  private static final int CHUNK = 160;

  @Override
  public int unitSize() {
    return 1;
  }

  @Override
  public long units(String text) {
    long bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next >= 0x80) {
        bytes += next < 0x800 || Character.isSurrogate(next) ? 1 : 2;
      }
    }
    return bytes;
  }

  @Override
  public long unitsAtMost(String text) {
    return text.length() <= SHORT_TEXT ? 3L * text.length() : units(text);
  }

  @Override
  public long copy(String text, long expectedUnits, Encoder encoder) {
    long address =
        expectedUnits < 0 || expectedUnits == text.length() ? Ascii.copy(text, encoder) : 0;
    return address != 0 ? address : copyAny(text, expectedUnits, encoder);
  }

  long copyAny(String text, long expectedUnits, Encoder encoder) {
    return Codec.super.copy(text, expectedUnits, encoder);
  }

  @Override
  public void fill(String text, MemorySegment segment, long offset, long room, Encoder encoder) {
    if (text.length() >= room || !Ascii.write(text, segment, offset, encoder)) {
      Codec.super.fill(text, segment, offset, room, encoder);
    }
  }

  /** Every store to a segment is checked, so the bytes are gathered in an array. */
  @Override
  public long write(String text, MemorySegment segment, long offset, Encoder encoder) {
    char[] chars = encoder.temporaryChars(CHUNK);
    byte[] bytes = encoder.temporaryBytes(3 * CHUNK);
    long end = offset;
    for (int done = 0; done < text.length(); ) {
      int count = Math.min(CHUNK, text.length() - done);
      int size = encode(text, done, count, chars, bytes);
      MemorySegment.copy(bytes, 0, segment, ValueLayout.JAVA_BYTE, end, size);
      end += size;
      done += count;
    }
    return end - offset;
  }

  private static int encode(String text, int start, int count, char[] chars, byte[] bytes) {
    text.getChars(start, start + count, chars, 0);
    int size = 0;
    for (int i = 0; i < count; i++) {
      char next = chars[i];
      if (next < 0x80) {
        bytes[size++] = (byte) next;
      } else if (next < 0x800) {
        bytes[size++] = (byte) (0xC0 | next >> 6);
        bytes[size++] = (byte) trailing(next);
      } else if (!Character.isSurrogate(next)) {
        bytes[size++] = (byte) (0xE0 | next >> 12);
        bytes[size++] = (byte) trailing(next >> 6);
        bytes[size++] = (byte) trailing(next);
      } else {
        long half = halfOfPair(text, start + i);
        bytes[size++] = (byte) half;
        bytes[size++] = (byte) (half >> Byte.SIZE);
      }
    }
    return size;
  }

  @Override
  public String read(MemorySegment segment, long offset, int byteCount) {
    byte[] bytes = new byte[byteCount];
    MemorySegment.copy(segment, ValueLayout.JAVA_BYTE, offset, bytes, 0, byteCount);
    return decode(bytes, byteCount);
  }

  static String decode(byte[] bytes, int size) {
    String text = new String(bytes, 0, size, StandardCharsets.UTF_8);
    // The JDK's quick decoder puts U+FFFD for invalid bytes, so only then is the strict one needed.
    return text.indexOf(0xFFFD) < 0
        ? text
        : new CharsetCodec(StandardCharsets.UTF_8).decode(Arrays.copyOf(bytes, size));
  }

  /**
   * Returns the first two of a pair's four bytes for its high surrogate, and the rest for its low.
   */
  private static long halfOfPair(String text, int index) {
    char half = text.charAt(index);
    if (Character.isLowSurrogate(half)
        && index > 0
        && Character.isHighSurrogate(text.charAt(index - 1))) {
      int codePoint = text.codePointAt(index - 1);
      return trailing(codePoint >> 6) | trailing(codePoint) << 8;
    }
    int codePoint = TextErrors.codePointAt(text, index);
    return 0xF0 | codePoint >> 18 | trailing(codePoint >> 12) << 8;
  }

  private static long trailing(int bits) {
    return 0x80 | (bits & 0x3F);
  }
}
