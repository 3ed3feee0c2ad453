package muffin.core;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.api.shape.ScalarShape;
import muffin.core.runtime.Memory;
import muffin.core.type.Types;

/** Strips the conversions from a function, and leaves carriers and segments. */
final class RawTypes {
  private RawTypes() {}

  static CFunction of(CFunction function) {
    List<CType<?>> parameters = new ArrayList<>();
    for (CType<?> parameter : function.parameters()) {
      parameters.add(of(parameter));
    }
    return new CFunction(
        of(function.result()),
        parameters,
        function.firstVariadic(),
        function.traits(),
        function.failsWith(),
        function.onException());
  }

  private static CType<?> of(CType<?> type) {
    if (Types.isVoid(type)) {
      return type;
    }
    if (Types.isCarried(type)) {
      return type.shape() instanceof ScalarShape scalar ? CTypes.scalar(scalar) : CTypes.SEGMENT;
    }
    return CTypes.inMemory(MemorySegment.class, type.shape(), new Bytes(type.size()));
  }

  private record Bytes(long size) implements Serde.InMemory<MemorySegment> {
    @Override
    public MemorySegment read(MemorySegment segment, long offset, Decoder decoder) {
      return Memory.zerosOnHeap(size).copyFrom(segment.asSlice(offset, size)).asSlice(0, size);
    }

    @Override
    public void write(MemorySegment segment, long offset, MemorySegment value, Encoder encoder) {
      if (value.byteSize() != size) {
        throw new IllegalArgumentException(
            "the segment has " + value.byteSize() + " bytes, but C expects exactly " + size);
      }
      Memory.copy(value, 0, segment, offset, size);
    }
  }
}
