package muffin.types.std.number;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Sampler;
import muffin.api.Serde;
import muffin.api.shape.Platform;
import muffin.api.shape.ScalarShape;

/**
 * The two formats of a 16-byte {@code long double}, read and written as the nearest Java double.
 */
record LongDouble(boolean isQuad) implements Serde.InMemory<Double>, Sampler<Double> {
  static final int BIAS = 16383;
  static final int NOT_FINITE = 0x7FFF;

  private static final int FRACTION_BITS = Double.PRECISION - 1;
  private static final int SPARE_BITS = Long.SIZE - Double.PRECISION;
  private static final long INFINITY = 0x7FFL << FRACTION_BITS;
  private static final long QUIET = 1L << (FRACTION_BITS - 1);

  /** Linux on AArch64 has IEEE quads, and x86-64 has the x87's 80 bits. */
  static LongDouble on(Platform platform) {
    return new LongDouble(platform == Platform.LINUX_AARCH64);
  }

  CType<Double> asDouble(ScalarShape shape) {
    return CTypes.inMemory(Double.class, shape, this).withSampler(this);
  }

  @Override
  public Double read(MemorySegment segment, long offset, Decoder decoder) {
    long low = segment.get(ValueLayout.JAVA_LONG_UNALIGNED, offset);
    long high = segment.get(ValueLayout.JAVA_LONG_UNALIGNED, offset + Long.BYTES);
    int head = (char) (isQuad ? high >>> 48 : high);
    // A quad's last 49 bits matter to rounding only if any is set.
    long significand =
        isQuad ? Long.MIN_VALUE | high << 15 | low >>> 49 | (low << 15 == 0 ? 0 : 1) : low;
    return Double.longBitsToDouble(
        (long) (head >>> 15) << 63 | rounded(head & NOT_FINITE, significand));
  }

  /** Returns the bits of the nearest double, with ties to even. */
  private static long rounded(int biased, long significand) {
    if (biased != 0 && significand >= 0) {
      return INFINITY | QUIET; // The x87 takes a number with no leading one for a NaN.
    }
    if (biased == NOT_FINITE) {
      long payload = significand << 1 >>> (SPARE_BITS + 1);
      return INFINITY | (payload == 0 && significand << 1 != 0 ? QUIET : payload);
    }
    int exponent = biased - BIAS;
    int dropped = SPARE_BITS + Math.max(0, Double.MIN_EXPONENT - exponent);
    if (exponent > Double.MAX_EXPONENT || dropped > Long.SIZE) {
      return exponent > 0 ? INFINITY : 0;
    }
    long kept = significand >>> 1 >>> (dropped - 1);
    long rest = significand << (Long.SIZE - dropped);
    boolean roundsUp = rest < 0 && (rest << 1 != 0 || (kept & 1) != 0);
    // The leading one, and any carry, add themselves to the exponent.
    return ((long) Math.max(0, exponent - Double.MIN_EXPONENT) << FRACTION_BITS)
        + kept
        + (roundsUp ? 1 : 0);
  }

  @Override
  public void write(MemorySegment segment, long offset, Double value, Encoder encoder) {
    long bits = Double.doubleToRawLongBits(value);
    int exponent = Math.getExponent(value);
    long significand = bits << (SPARE_BITS + 1) >>> 1;
    long head;
    if (exponent >= Double.MIN_EXPONENT) {
      significand |= Long.MIN_VALUE;
      head = exponent > Double.MAX_EXPONENT ? NOT_FINITE : exponent + BIAS;
    } else {
      int zeros = Long.numberOfLeadingZeros(significand);
      head = significand == 0 ? 0 : Double.MIN_EXPONENT - zeros + BIAS;
      significand <<= zeros;
    }
    head |= bits >>> 63 << 15;
    segment.set(ValueLayout.JAVA_LONG_UNALIGNED, offset, isQuad ? significand << 49 : significand);
    segment.set(
        ValueLayout.JAVA_LONG_UNALIGNED,
        offset + Long.BYTES,
        isQuad ? head << 48 | significand << 1 >>> 16 : head);
  }

  @Override
  public Double sample(Choices choices) {
    return choices.valueOf(CTypes.DOUBLE);
  }
}
