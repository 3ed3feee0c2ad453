package muffin.types.std.number;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.math.BigDecimal;
import java.math.BigInteger;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Sampler;
import muffin.api.Serde;
import muffin.api.shape.Platform;
import muffin.api.shape.ScalarShape;

/**
 * A {@code long double} as a BigDecimal: exact when read, and rounded to the nearest when written.
 *
 * @param precision the bits of the significand, with its leading one
 * @param storedBits how many of those lie in memory; only the x87 stores the leading one
 */
record Decimals(int precision, int storedBits)
    implements Serde.InMemory<BigDecimal>, Sampler<BigDecimal> {
  /** Both formats lie well within ten to the power of plus and minus this. */
  private static final int DECIMAL_RANGE = 5000;

  private static final int SIGN = 0x8000;

  static CType<BigDecimal> type(ScalarShape shape, Platform platform) {
    if (shape.size() == Double.BYTES) {
      return CTypes.scalar(shape)
          .<Double>map(MethodHandles.identity(double.class), MethodHandles.identity(double.class))
          .mapDouble(BigDecimal.class, Decimals::toDouble, Decimals::fromDouble)
          .withSampler(choices ->
              new BigDecimal(
                  Math.scalb(
                      (double) choices.between(Long.MIN_VALUE, Long.MAX_VALUE),
                      (int) choices.between(-1100, 900))));
    }
    Decimals format =
        LongDouble.on(platform).isQuad() ? new Decimals(113, 112) : new Decimals(64, 64);
    return CTypes.inMemory(BigDecimal.class, shape, format).withSampler(format);
  }

  @Override
  public BigDecimal read(MemorySegment segment, long offset, Decoder decoder) {
    BigInteger bits = BigIntegers.get(segment, offset);
    int head = bits.shiftRight(storedBits).intValue();
    int biased = head & LongDouble.NOT_FINITE;
    BigInteger significand = lowBits(bits, storedBits);
    if (biased != 0 && storedBits < precision) {
      significand = significand.setBit(storedBits);
    }
    if (biased == LongDouble.NOT_FINITE || (biased != 0 && significand.bitLength() < precision)) {
      throw notFinite();
    }
    return exactly(
        (head & SIGN) == 0 ? significand : significand.negate(),
        Math.max(biased, 1) - 1 + leastExponent());
  }

  @Override
  public void write(MemorySegment segment, long offset, BigDecimal value, Encoder encoder) {
    long digits = (long) value.precision() - value.scale();
    if (value.signum() == 0 || digits < -DECIMAL_RANGE) {
      return;
    }
    if (digits > DECIMAL_RANGE) {
      throw tooGreat(value);
    }
    BigInteger top =
        value.unscaledValue().abs().multiply(BigInteger.TEN.pow(Math.max(0, -value.scale())));
    BigInteger bottom = BigInteger.TEN.pow(Math.max(0, value.scale()));
    int exponent = Math.max(leastExponent(), top.bitLength() - bottom.bitLength() - precision);
    BigInteger significand = quotient(top, bottom, exponent);
    while (significand.bitLength() > precision) {
      significand = quotient(top, bottom, ++exponent);
    }
    int biased = significand.bitLength() < precision ? 0 : exponent - leastExponent() + 1;
    if (biased >= LongDouble.NOT_FINITE) {
      throw tooGreat(value);
    }
    BigInteger head = BigInteger.valueOf(value.signum() < 0 ? biased | SIGN : biased);
    BigIntegers.set(
        segment, offset, head.shiftLeft(storedBits).or(lowBits(significand, storedBits)));
  }

  @Override
  public BigDecimal sample(Choices choices) {
    BigInteger significand =
        BigIntegers.any(choices).remainder(BigInteger.ONE.shiftLeft(precision));
    return exactly(significand, (int) choices.between(-1200, 1200));
  }

  /** The power of two that the last bit of a subnormal number stands for. */
  private int leastExponent() {
    return 2 - LongDouble.BIAS - precision;
  }

  /** Returns top / bottom / 2^exponent, rounded with ties to even. */
  private static BigInteger quotient(BigInteger top, BigInteger bottom, int exponent) {
    BigInteger divisor = bottom.shiftLeft(Math.max(0, exponent));
    BigInteger[] parts = top.shiftLeft(Math.max(0, -exponent)).divideAndRemainder(divisor);
    int half = parts[1].shiftLeft(1).compareTo(divisor);
    return half > 0 || (half == 0 && parts[0].testBit(0)) ? parts[0].add(BigInteger.ONE) : parts[0];
  }

  /**
   * Returns significand * 2^exponent with the least scale that is not negative, as for a double.
   */
  private static BigDecimal exactly(BigInteger significand, int exponent) {
    if (significand.signum() == 0) {
      return BigDecimal.ZERO;
    }
    int scale = Math.max(0, -exponent - significand.getLowestSetBit());
    return new BigDecimal(
        significand.shiftLeft(exponent + scale).multiply(BigInteger.valueOf(5).pow(scale)), scale);
  }

  private static BigInteger lowBits(BigInteger bits, int count) {
    return bits.and(BigInteger.ONE.shiftLeft(count).subtract(BigInteger.ONE));
  }

  private static double toDouble(BigDecimal value) {
    double nearest = value.doubleValue();
    if (Double.isInfinite(nearest)) {
      throw tooGreat(value);
    }
    return nearest;
  }

  private static BigDecimal fromDouble(double value) {
    if (!Double.isFinite(value)) {
      throw notFinite();
    }
    return new BigDecimal(value);
  }

  private static IllegalArgumentException tooGreat(BigDecimal value) {
    return new IllegalArgumentException(
        "a number of "
            + ((long) value.precision() - value.scale())
            + " digits does not fit in long double");
  }

  private static IllegalArgumentException notFinite() {
    return new IllegalArgumentException(
        "the number is infinite or NaN, which BigDecimal cannot hold. Use double.");
  }
}
