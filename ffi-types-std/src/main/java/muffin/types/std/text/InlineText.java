package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;

/** {@code char name[length]}, padded with NUL. */
record InlineText(Codec codec, int length) implements Serde.InMemory<String> {
  @Override
  public String read(MemorySegment segment, long offset, Decoder decoder) {
    return codec.readToNul(segment, offset, length);
  }

  @Override
  public void write(MemorySegment segment, long offset, String text, Encoder encoder) {
    codec.fill(text, segment, offset, length, encoder);
  }
}
