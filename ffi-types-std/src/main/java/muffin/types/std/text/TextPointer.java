package muffin.types.std.text;

import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;

/** A pointer to text that ends with a unit of zero. */
record TextPointer(Codec codec) implements Serde.BehindPointer<String> {
  @Override
  public long encode(String text, Encoder encoder) {
    TextErrors.checkNoNul(text);
    return codec.copy(text, -1, encoder);
  }

  @Override
  public String decode(long address, Decoder decoder) {
    return codec.readToNul(decoder.memory(), address, Long.MAX_VALUE);
  }
}
