package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.bind;
import static muffin.tests.data.Fixtures.roundTrip;
import static muffin.tests.data.Fixtures.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import muffin.api.CType;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.Out;
import muffin.api.shape.Platform;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import muffin.types.std.StandardTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("portable")
@Tag("unix")
class LongDoubleTest {
  interface LongDoubles {
    void parse(String text, MemorySegment out);

    double narrow(MemorySegment x);

    @C("int")
    boolean holds(@ByRef @C("long double") double x, double d);

    @C("int")
    boolean equals_text(@ByRef @C("long double") BigDecimal x, String text);

    int print(@Out byte[] out, @C("size_t") long size, MemorySegment x);
  }

  interface ByValue {
    double sum(int a, @C("long double") double x, double b, @C("long double") BigDecimal y);
  }

  private final LongDoubles c = bind(LongDoubles.class, "long_double.c");
  private final CType<Double> asDouble = TypeRegistry.standard().of(double.class, "long double");
  private final CType<BigDecimal> asDecimal =
      TypeRegistry.standard().of(BigDecimal.class, "long double");
  private final Random random = new Random(128);

  private MemorySegment parsed(String text) {
    MemorySegment memory = Arena.ofAuto().allocate(16, 16);
    c.parse(text, memory);
    return memory;
  }

  @Test
  void everyDoubleIsWrittenExactlyAndReadBack() {
    DoubleStream.concat(
            DoubleStream.of(
                0,
                -0.0,
                Double.MIN_VALUE,
                -Double.MIN_NORMAL,
                Double.MAX_VALUE,
                Double.NaN,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY),
            random
                .longs(2000)
                .mapToDouble(bits ->
                    Double.longBitsToDouble(
                        bits >>> (random.nextBoolean() ? 0 : random.nextInt(64)))))
        .forEach(value -> {
          assertThat(c.holds(value, value)).as("%a", value).isTrue();
          assertThat(Double.toHexString(roundTrip(asDouble, value)))
              .isEqualTo(Double.toHexString(value));
        });
  }

  @Test
  void aLongDoubleIsRoundedToADoubleAsCRoundsIt() {
    List<String> texts =
        new ArrayList<>(
            List.of(
                "nan",
                "-inf",
                "-0",
                "1e4000",
                "-1e-4000",
                "0x1p-16400",
                "0x1p-1075",
                "0x1.000000000000001p-1075",
                "0x1.00000000000008p0",
                "0x1.00000000000018p0",
                "0x1.0000000000000800000000000001p0",
                "0x1.fffffffffffff8p1023",
                "0x1.fffffffffffff8p-1023"));
    for (int i = 0; i < 3000; i++) {
      int exponent = i % 2 == 0 ? random.nextInt(-1090, -1010) : random.nextInt(-1100, 1100);
      texts.add(
          "0x1.%016x%012xp%s".formatted(random.nextLong(), random.nextLong() >>> 16, exponent));
    }
    for (String text : texts) {
      MemorySegment memory = parsed(text);
      assertThat(Double.toHexString(asDouble.read(memory, 0)))
          .as(text)
          .isEqualTo(Double.toHexString(c.narrow(memory)));
    }
  }

  @Test
  void aBigDecimalIsRoundedAsStrtoldRoundsIt() {
    List<String> texts =
        new ArrayList<>(
            List.of(
                "0",
                "0.1",
                "-1",
                "1.18e4932",
                "3.6e-4951",
                "1e-4940",
                "1e-4966",
                "1e-999999999",
                "18446744073709551617",
                "18446744073709551619",
                "36893488147419103231"));
    for (int i = 0; i < 200; i++) {
      texts.add(
          new BigInteger(140, random)
              + "e"
              + (i % 2 == 0 ? random.nextInt(-60, 20) : random.nextInt(-5010, 4880)));
    }
    for (String text : texts) {
      assertThat(c.equals_text(new BigDecimal(text), text)).as(text).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0.1", "-12345.678", "1e4000", "1e-4940"})
  void aBigDecimalHoldsEveryDigit(String text) {
    byte[] digits = new byte[22_000];
    int length = c.print(digits, digits.length, parsed(text));
    assertThat(asDecimal.read(parsed(text), 0))
        .isEqualByComparingTo(new String(digits, 0, length, StandardCharsets.US_ASCII));
  }

  @Test
  void whatABigDecimalOrALongDoubleCannotHoldIsRefused() {
    assertRefused(() -> asDecimal.read(parsed("inf"), 0), "infinite or NaN");
    assertRefused(
        () -> written(asDecimal, new BigDecimal("1.2e4932")), "does not fit in long double");
    assertRefused(
        () -> written(asDecimal, new BigDecimal("1e999999999")), "does not fit in long double");
  }

  @ParameterizedTest
  @EnumSource
  void itPassesByValueAmongOtherArguments(CCompiler compiler) {
    if (Platform.current() == Platform.LINUX_AARCH64) {
      assertThatThrownBy(() -> bind(ByValue.class, compiler, "long_double.c"))
          .hasMessageContaining("fills a vector register");
      return;
    }
    assertThat(
            bind(ByValue.class, compiler, "long_double.c")
                .sum(1, 0.5, 0.25, new BigDecimal("100.125")))
        .isEqualTo(101.875);
  }

  @Test
  void onWindowsItIsADouble() {
    CType<BigDecimal> type =
        StandardTypes.scalar(BigDecimal.class, "long double", Platform.WINDOWS_X64);
    assertThat(written(type, new BigDecimal("0.1")).get(ValueLayout.JAVA_DOUBLE, 0)).isEqualTo(0.1);
    assertThat(roundTrip(type, new BigDecimal("2.5"))).isEqualTo("2.5");
  }
}
