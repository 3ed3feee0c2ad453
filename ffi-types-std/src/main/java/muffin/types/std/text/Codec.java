package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import muffin.api.Encoder;

/** Turns text into the units of a charset and back. Whatever cannot be converted is an error. */
sealed interface Codec permits Utf8, WideCodec, CharsetCodec {

  static Codec of(Charset charset) {
    return switch (charset.name()) {
      case "UTF-8" -> new Utf8();
      case "UTF-16" -> WideCodec.of(2, ByteOrder.nativeOrder());
      case "UTF-16LE" -> WideCodec.of(2, ByteOrder.LITTLE_ENDIAN);
      case "UTF-16BE" -> WideCodec.of(2, ByteOrder.BIG_ENDIAN);
      case "UTF-32" -> WideCodec.of(4, ByteOrder.nativeOrder());
      case "UTF-32LE" -> WideCodec.of(4, ByteOrder.LITTLE_ENDIAN);
      case "UTF-32BE" -> WideCodec.of(4, ByteOrder.BIG_ENDIAN);
      default -> CharsetCodec.of(charset);
    };
  }

  /** Returns the size of a unit in bytes. */
  int unitSize();

  /** Tells whether a character can be written, and is then read as itself. */
  default boolean preserves(int codePoint) {
    return Character.getType(codePoint) != Character.SURROGATE;
  }

  /** Returns how many units a text has. */
  long units(String text);

  /** Returns at least as many units as a text has, if that is quicker to tell. */
  default long unitsAtMost(String text) {
    return units(text);
  }

  /** Writes a text with no terminator, and returns how many units it has. */
  long write(String text, MemorySegment segment, long offset, Encoder encoder);

  String read(MemorySegment segment, long offset, int byteCount);

  /** Returns how many units come before the first that is zero, up to a limit. */
  default long unitsBeforeNul(MemorySegment segment, long offset, long limit) {
    long units = 0;
    while (units < limit && !isNul(segment, offset + units * unitSize())) {
      units++;
    }
    return units;
  }

  private boolean isNul(MemorySegment segment, long offset) {
    return switch (unitSize()) {
      case 1 -> segment.get(ValueLayout.JAVA_BYTE, offset) == 0;
      case 2 -> segment.get(ValueLayout.JAVA_SHORT_UNALIGNED, offset) == 0;
      default -> segment.get(ValueLayout.JAVA_INT_UNALIGNED, offset) == 0;
    };
  }

  /** Reads up to the first unit that is zero, or a limit. */
  default String readToNul(MemorySegment segment, long offset, long limit) {
    return read(
        segment, offset, TextErrors.checkSize(unitsBeforeNul(segment, offset, limit) * unitSize()));
  }

  /** Copies a text and a terminator to new memory, and returns its address. */
  default long copy(String text, long expectedUnits, Encoder encoder) {
    long address = encoder.allocate((unitsAtMost(text) + 1) * unitSize(), unitSize());
    long units = write(text, encoder.memory(), address, encoder);
    if (expectedUnits >= 0 && units != expectedUnits) {
      throw TextErrors.miscounted(units, expectedUnits, unitSize());
    }
    long size = units * unitSize();
    for (int i = 0; i < unitSize(); i++) {
      encoder.memory().set(ValueLayout.JAVA_BYTE, address + size + i, (byte) 0);
    }
    encoder.shrink(address, size + unitSize());
    return address;
  }

  /**
   * Writes a text into zeroed room for some units. One that fills it has no terminator, as in C.
   */
  default void fill(String text, MemorySegment segment, long offset, long room, Encoder encoder) {
    TextErrors.checkNoNul(text);
    if (unitsAtMost(text) > room && units(text) > room) {
      throw TextErrors.tooLong(units(text), room, unitSize());
    }
    write(text, segment, offset, encoder);
  }
}
