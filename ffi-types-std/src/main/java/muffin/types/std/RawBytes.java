package muffin.types.std;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Sampler;
import muffin.api.Serde;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;

/** Inline bytes with no meaning. */
record RawBytes(int size) implements Serde.InMemory<MemorySegment>, Sampler<MemorySegment> {

  static CType<MemorySegment> type(int size) {
    if (size < 0) {
      throw new IllegalArgumentException("raw memory cannot have " + size + " bytes");
    }
    RawBytes raw = new RawBytes(size);
    Shape shape =
        ArrayShape.of(ScalarShape.of("unsigned char", ScalarShape.Kind.UNSIGNED, 1), size);
    return CTypes.inMemory(MemorySegment.class, shape, raw).withSampler(raw);
  }

  @Override
  public MemorySegment read(MemorySegment segment, long offset, Decoder decoder) {
    return zeros().copyFrom(segment.asSlice(offset, size));
  }

  @Override
  public void write(MemorySegment segment, long offset, MemorySegment value, Encoder encoder) {
    if (value.byteSize() != size) {
      throw new IllegalArgumentException(
          "the segment has " + value.byteSize() + " bytes, but exactly " + size + " are stored");
    }
    MemorySegment.copy(value, 0, segment, offset, size);
  }

  @Override
  public MemorySegment sample(Choices choices) {
    MemorySegment bytes = zeros();
    for (int i = 0; i < size; i++) {
      bytes.set(ValueLayout.JAVA_BYTE, i, (byte) choices.between(0, 255));
    }
    return bytes;
  }

  /** An array of longs is aligned for every layout that the caller may read it with. */
  private MemorySegment zeros() {
    return MemorySegment.ofArray(new long[Math.ceilDiv(size, Long.BYTES)]).asSlice(0, size);
  }
}
