package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;

/** {@code char *} to terminated UTF-8: the usual string, and so the one with paths of its own. */
record Utf8Pointer() implements Serde.BehindPointer<String> {
  private static final Utf8 UTF_8 = new Utf8();
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  @Override
  public long encode(String text, Encoder encoder) {
    TextErrors.checkNoNul(text);
    if (!isAscii(text)) {
      return UTF_8.copy(text, -1, encoder);
    }
    long address = encoder.allocate(text.length() + 1L, 1);
    encoder.memory().setString(address, text);
    return address;
  }

  @Override
  public String decode(long address, Decoder decoder) {
    MemorySegment memory = decoder.memory();
    return UTF_8.read(memory, address, TextErrors.checkSize(length(memory, address)));
  }

  /** Only for such text does the JDK copy straight from the string. */
  private static boolean isAscii(String text) {
    int bits = 0;
    for (int i = 0; i < text.length(); i++) {
      bits |= text.charAt(i);
    }
    return bits < 0x80;
  }

  /** Reads aligned words, which never reach into a page that the text does not. */
  private static long length(MemorySegment memory, long address) {
    long at = address & -Long.BYTES;
    long before = (1L << ((address - at) * Byte.SIZE)) - 1;
    long word = memory.get(ValueLayout.JAVA_LONG_UNALIGNED, at) | before;
    while (zeroBytes(word) == 0) {
      at += Long.BYTES;
      word = memory.get(ValueLayout.JAVA_LONG_UNALIGNED, at);
    }
    return at + Long.numberOfTrailingZeros(zeroBytes(word)) / Byte.SIZE - address;
  }

  /** Sets the top bit of the first byte that is zero, and perhaps of later ones. */
  private static long zeroBytes(long word) {
    return (word - LOW_BITS) & ~word & HIGH_BITS;
  }
}
