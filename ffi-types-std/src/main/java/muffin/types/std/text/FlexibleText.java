package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;

/** {@code char name[]}: padded with NUL to a sibling's count, or else terminated and only read. */
record FlexibleText(Codec codec, boolean isCounted) implements Serde.InMemory<String> {
  @Override
  public String read(MemorySegment segment, long offset, Decoder decoder) {
    long limit = isCounted ? checked(decoder.count()) : Long.MAX_VALUE;
    return codec.readToNul(segment, offset, limit);
  }

  @Override
  public void write(MemorySegment segment, long offset, String text, Encoder encoder) {
    if (!isCounted) {
      throw new IllegalArgumentException(
          "text cannot be written to an array of unknown length. Give it a @Length.");
    }
    codec.fill(text, segment, offset, checked(encoder.count()), encoder);
  }

  private static long checked(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("the count " + count + " is negative");
    }
    return TextErrors.checkSize(count);
  }
}
