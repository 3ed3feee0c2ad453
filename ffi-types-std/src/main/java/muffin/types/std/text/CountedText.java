package muffin.types.std.text;

import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;

/**
 * A pointer to text whose length a sibling holds. A negative one tells C to find the terminator.
 */
record CountedText(Codec codec) implements Serde.BehindPointer<String> {
  @Override
  public long encode(String text, Encoder encoder) {
    long count = encoder.count();
    if (count == Encoder.UNCOUNTED) {
      return encodeAndCount(text, encoder);
    }
    if (count < 0) {
      TextErrors.checkNoNul(text);
    }
    return codec.copy(text, count, encoder);
  }

  private long encodeAndCount(String text, Encoder encoder) {
    long units = text.length();
    long address = codec instanceof Utf8 ? Ascii.copy(text, encoder) : 0;
    if (address == 0) {
      units = codec.units(text);
      address = codec.copy(text, units, encoder);
    }
    encoder.counted(units);
    return address;
  }

  @Override
  public String decode(long address, Decoder decoder) {
    return codec.read(
        decoder.memory(), address, decoder.checkedSize(address, decoder.count(), codec.unitSize()));
  }
}
