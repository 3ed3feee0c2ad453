package muffin.core.registry;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Pointee;
import muffin.api.Serde;
import muffin.api.shape.OpaqueShape;

/**
 * A function pointer inside its own signature. C cannot spell that either, and writes {@code void
 * *}. Its values are converted by the whole type, once that is complete.
 */
final class OwnFunction<T> implements Serde.BehindPointer<T> {
  private final Pointee<T> whole;

  private OwnFunction(Pointee<T> whole) {
    this.whole = whole;
  }

  @SuppressWarnings("unchecked") // The whole type is of this class.
  static <T> CType<T> standIn(Class<?> type, Pointee<T> whole) {
    return CTypes.behindPointer((Class<T>) type, OpaqueShape.VOID, new OwnFunction<>(whole));
  }

  @Override
  public long encode(T function, Encoder encoder) {
    long[] address = new long[1];
    encoder.write(whole.type(), MemorySegment.ofArray(address), 0, function);
    return address[0];
  }

  @Override
  public T decode(long address, Decoder decoder) {
    return Objects.requireNonNull(
        decoder.read(whole.type(), MemorySegment.ofArray(new long[] {address}), 0));
  }
}
