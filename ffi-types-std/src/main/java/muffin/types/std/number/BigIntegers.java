package muffin.types.std.number;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Sampler;
import muffin.api.Serde;
import muffin.api.shape.ScalarShape;

/** The true value of any C integer, {@code __int128} included, in a BigInteger. */
record BigIntegers(ScalarShape shape, BigInteger min, BigInteger max)
    implements Serde.InMemory<BigInteger>, Sampler<BigInteger> {

  static CType<BigInteger> type(ScalarShape shape) {
    int bits = shape.kind() == ScalarShape.Kind.BOOLEAN ? 1 : (int) shape.size() * Byte.SIZE;
    boolean isSigned = shape.kind() == ScalarShape.Kind.SIGNED;
    BigInteger limit = BigInteger.ONE.shiftLeft(isSigned ? bits - 1 : bits);
    BigIntegers range =
        new BigIntegers(
            shape, isSigned ? limit.negate() : BigInteger.ZERO, limit.subtract(BigInteger.ONE));
    CType<BigInteger> type =
        shape.size() > Long.BYTES
            ? CTypes.inMemory(BigInteger.class, shape, range)
            : Integers.asLong(shape)
                .mapLong(
                    BigInteger.class,
                    value -> range.checked(value).longValue(),
                    low -> range.wrapped(BigInteger.valueOf(low)));
    return type.withSampler(range);
  }

  /** Returns the 16 bytes of a little-endian integer, signed. */
  static BigInteger get(MemorySegment segment, long offset) {
    return join(
        segment.get(ValueLayout.JAVA_LONG_UNALIGNED, offset + Long.BYTES),
        segment.get(ValueLayout.JAVA_LONG_UNALIGNED, offset));
  }

  static void set(MemorySegment segment, long offset, BigInteger value) {
    segment.set(ValueLayout.JAVA_LONG_UNALIGNED, offset, value.longValue());
    segment.set(
        ValueLayout.JAVA_LONG_UNALIGNED,
        offset + Long.BYTES,
        value.shiftRight(Long.SIZE).longValue());
  }

  static BigInteger any(Choices choices) {
    return join(
        choices.between(Long.MIN_VALUE, Long.MAX_VALUE),
        choices.between(Long.MIN_VALUE, Long.MAX_VALUE));
  }

  private static BigInteger join(long high, long low) {
    return new BigInteger(ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
  }

  @Override
  public BigInteger read(MemorySegment segment, long offset, Decoder decoder) {
    return wrapped(get(segment, offset));
  }

  @Override
  public void write(MemorySegment segment, long offset, BigInteger value, Encoder encoder) {
    set(segment, offset, checked(value));
  }

  @Override
  public BigInteger sample(Choices choices) {
    return wrapped(any(choices));
  }

  private BigInteger checked(BigInteger value) {
    if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
      throw Integers.doesNotFit(value, min, max, shape.name());
    }
    return value;
  }

  /** Returns the number in range that has the same low bits. */
  private BigInteger wrapped(BigInteger bits) {
    return bits.subtract(min).and(max.subtract(min)).add(min);
  }
}
