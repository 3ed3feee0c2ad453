package muffin.types.std.text;

import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;

/**
 * {@code char *} to terminated UTF-8: the usual string, and so the one with a reader of its own.
 */
record Utf8Pointer() implements Serde.BehindPointer<String> {
  private static final Utf8 UTF_8 = new Utf8();

  @Override
  public long encode(String text, Encoder encoder) {
    long address = Ascii.copy(text, encoder);
    if (address != 0) {
      return address;
    }
    TextErrors.checkNoNul(text);
    return UTF_8.copyAny(text, -1, encoder);
  }

  @Override
  public String decode(long address, Decoder decoder) {
    return TerminatedBytes.read(address, decoder);
  }
}
