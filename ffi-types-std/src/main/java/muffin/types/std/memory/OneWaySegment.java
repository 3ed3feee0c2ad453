package muffin.types.std.memory;

import java.lang.foreign.MemorySegment;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.api.shape.OpaqueShape;

/** A segment that is {@code @In} or {@code @Out}, which matters if it is on the heap. */
public record OneWaySegment(Serde.Direction direction)
    implements Serde.NativeOrCopied<MemorySegment> {
  public static CType<MemorySegment> of(Serde.Direction direction) {
    return CTypes.behindPointer(
        MemorySegment.class, OpaqueShape.VOID, new OneWaySegment(direction));
  }

  @Override
  public boolean isNative(MemorySegment segment) {
    return segment.isNative();
  }

  @Override
  public MemorySegment segment(MemorySegment segment) {
    if (direction == Serde.Direction.OUT && segment.isReadOnly()) {
      throw new IllegalArgumentException(
          "it is read-only, but C writes it (@Out). Pass a writable segment.");
    }
    return segment;
  }

  @Override
  public long count(MemorySegment segment) {
    return segment.byteSize();
  }

  @Override
  public long encode(MemorySegment segment, Encoder encoder) {
    return encoder.copy(segment(segment), direction, 1);
  }

  @Override
  public MemorySegment decode(long address, Decoder decoder) {
    MemorySegment memory = decoder.borrow(address, decoder.count());
    return direction == Serde.Direction.IN ? memory.asReadOnly() : memory;
  }
}
