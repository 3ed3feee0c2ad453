package muffin.types.std.text;

import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;

/** {@code char name[length]} as a parameter or result, where it is a pointer. */
record BoundedText(Codec codec, int length) implements Serde.BehindPointer<String> {
  @Override
  public long encode(String text, Encoder encoder) {
    long size = (length + 1L) * codec.unitSize();
    long address = encoder.allocate(size, codec.unitSize());
    encoder.memory().asSlice(address, size).fill((byte) 0);
    codec.fill(text, encoder.memory(), address, length, encoder);
    return address;
  }

  @Override
  public String decode(long address, Decoder decoder) {
    return codec.readToNul(decoder.memory(), address, length);
  }
}
