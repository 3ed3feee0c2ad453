package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;

/** UTF-8, which is written with no garbage. */
record Utf8() implements Codec {
  /** Above this many chars, counting first is cheaper than asking for three times the memory. */
  private static final int SHORT_TEXT = 1024;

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
  public long write(String text, MemorySegment segment, long offset) {
    long end = offset;
    int i = 0;
    while (i < text.length()) {
      int next = text.charAt(i);
      if (next < 0x80) {
        put(segment, end++, next);
      } else if (next < 0x800) {
        put(segment, end++, 0xC0 | next >> 6);
        put(segment, end++, trailing(next));
      } else {
        next = TextErrors.codePointAt(text, i);
        if (Character.isBmpCodePoint(next)) {
          put(segment, end++, 0xE0 | next >> 12);
        } else {
          put(segment, end++, 0xF0 | next >> 18);
          put(segment, end++, trailing(next >> 12));
          i++;
        }
        put(segment, end++, trailing(next >> 6));
        put(segment, end++, trailing(next));
      }
      i++;
    }
    return end - offset;
  }

  @Override
  public String read(MemorySegment segment, long offset, int byteCount) {
    byte[] bytes = new byte[byteCount];
    MemorySegment.copy(segment, ValueLayout.JAVA_BYTE, offset, bytes, 0, byteCount);
    String text = new String(bytes, StandardCharsets.UTF_8);
    // The JDK's quick decoder puts U+FFFD for invalid bytes, so only then is the strict one needed.
    return text.indexOf(0xFFFD) < 0 ? text : new CharsetCodec(StandardCharsets.UTF_8).decode(bytes);
  }

  private static int trailing(int bits) {
    return 0x80 | (bits & 0x3F);
  }

  private static void put(MemorySegment segment, long offset, int unit) {
    segment.set(ValueLayout.JAVA_BYTE, offset, (byte) unit);
  }
}
