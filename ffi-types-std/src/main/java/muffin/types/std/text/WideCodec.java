package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import muffin.api.Encoder;

/** UTF-16 and UTF-32. The JDK's own add and drop byte order marks, and pass lone surrogates. */
record WideCodec(int unitSize, boolean isSwapped) implements Codec {

  static Codec of(int unitSize, ByteOrder order) {
    return new WideCodec(unitSize, !order.equals(ByteOrder.nativeOrder()));
  }

  @Override
  public long units(String text) {
    return unitSize == Character.BYTES ? text.length() : text.codePointCount(0, text.length());
  }

  @Override
  public long unitsAtMost(String text) {
    return text.length();
  }

  @Override
  public long write(String text, MemorySegment segment, long offset, Encoder encoder) {
    long units = 0;
    int i = 0;
    while (i < text.length()) {
      int codePoint = TextErrors.codePointAt(text, i);
      if (unitSize == Character.BYTES && !Character.isBmpCodePoint(codePoint)) {
        put(segment, offset + unitSize * units++, Character.highSurrogate(codePoint));
        put(segment, offset + unitSize * units++, Character.lowSurrogate(codePoint));
      } else {
        put(segment, offset + unitSize * units++, codePoint);
      }
      i += Character.charCount(codePoint);
    }
    return units;
  }

  @Override
  public String read(MemorySegment segment, long offset, int byteCount) {
    StringBuilder text = new StringBuilder(byteCount / unitSize);
    int at = 0;
    while (at < byteCount) {
      int codePoint = get(segment, offset + at);
      if (unitSize == Character.BYTES
          && Character.isHighSurrogate((char) codePoint)
          && at + unitSize < byteCount) {
        char low = (char) get(segment, offset + at + unitSize);
        if (Character.isLowSurrogate(low)) {
          codePoint = Character.toCodePoint((char) codePoint, low);
          at += unitSize;
        }
      }
      if (!Character.isValidCodePoint(codePoint)
          || (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE)) {
        throw TextErrors.invalid("UTF-" + unitSize * Byte.SIZE, at);
      }
      text.appendCodePoint(codePoint);
      at += unitSize;
    }
    return text.toString();
  }

  private int get(MemorySegment segment, long offset) {
    if (unitSize == Character.BYTES) {
      char unit = segment.get(ValueLayout.JAVA_CHAR_UNALIGNED, offset);
      return isSwapped ? Character.reverseBytes(unit) : unit;
    }
    int unit = segment.get(ValueLayout.JAVA_INT_UNALIGNED, offset);
    return isSwapped ? Integer.reverseBytes(unit) : unit;
  }

  private void put(MemorySegment segment, long offset, int unit) {
    if (unitSize == Character.BYTES) {
      segment.set(
          ValueLayout.JAVA_CHAR_UNALIGNED,
          offset,
          isSwapped ? Character.reverseBytes((char) unit) : (char) unit);
    } else {
      segment.set(
          ValueLayout.JAVA_INT_UNALIGNED, offset, isSwapped ? Integer.reverseBytes(unit) : unit);
    }
  }
}
