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
    if (count < 0) {
      TextErrors.checkNoNul(text);
    }
    return codec.copy(text, count, encoder);
  }

  @Override
  public String decode(long address, Decoder decoder) {
    return codec.read(
        decoder.memory(), address, decoder.checkedSize(address, decoder.count(), codec.unitSize()));
  }
}
