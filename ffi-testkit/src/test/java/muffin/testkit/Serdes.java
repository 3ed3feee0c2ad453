package muffin.testkit;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.function.BiFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.api.shape.Shape;

/** Builds hand-written serdes from lambdas, for tests that break one line of them. */
final class Serdes {
  interface Writer<T> {
    void write(MemorySegment segment, long offset, T value);
  }

  private Serdes() {}

  static <T> CType<T> inMemory(
      Class<T> type, Shape shape, Writer<T> writer, BiFunction<MemorySegment, Long, T> reader) {
    return CTypes.inMemory(
        type,
        shape,
        new Serde.InMemory<>() {
          @Override
          public T read(MemorySegment segment, long offset, Decoder decoder) {
            return reader.apply(segment, offset);
          }

          @Override
          public void write(MemorySegment segment, long offset, T value, Encoder encoder) {
            writer.write(segment, offset, value);
          }
        });
  }

  static CType<Integer> integer(
      Writer<Integer> writer, BiFunction<MemorySegment, Long, Integer> reader) {
    return inMemory(Integer.class, CTypes.INT.shape(), writer, reader)
        .withSampler(choices -> choices.valueOf(CTypes.INT));
  }

  /** A number behind a pointer. */
  static CType<Integer> boxed(BiFunction<Integer, Encoder, Long> encode) {
    return CTypes.behindPointer(
            Integer.class,
            CTypes.INT.shape(),
            new Serde.BehindPointer<>() {
              @Override
              public long encode(Integer value, Encoder encoder) {
                return encode.apply(value, encoder);
              }

              @Override
              public Integer decode(long address, Decoder decoder) {
                return readInt(decoder.memory(), address);
              }
            })
        .withSampler(choices -> choices.valueOf(CTypes.INT));
  }

  static long box(int value, long size, Encoder encoder) {
    long address = encoder.allocate(size, Integer.BYTES);
    writeInt(encoder.memory(), address, value);
    return address;
  }

  static void writeInt(MemorySegment segment, long offset, int value) {
    segment.set(ValueLayout.JAVA_INT_UNALIGNED, offset, value);
  }

  static int readInt(MemorySegment segment, long offset) {
    return segment.get(ValueLayout.JAVA_INT_UNALIGNED, offset);
  }
}
