package muffin.tests.data;

import static muffin.tests.data.Fixtures.roundTrip;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.api.Sampler;
import muffin.api.annotation.C;
import muffin.api.annotation.Length;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.tests.support.Machine;
import muffin.types.std.Encoding;
import muffin.types.std.Fallback;
import muffin.types.std.Flags;
import muffin.types.std.OpenEnum;
import muffin.types.std.Tagged;
import muffin.types.std.Union;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A type whose valid values do not follow from its serde says what they are. */
@Tag("portable")
class SamplersTest {
  enum Color {
    RED,
    @Value(-4)
    GREEN,
    @Fallback
    OTHER
  }

  sealed interface Word {}

  record Whole(long whole) implements Word {}

  record Real(double real) implements Word {}

  record Text(String text) implements Word {}

  @Tagged
  sealed interface Figure {}

  @Value(3)
  record Side(long side) implements Figure {}

  @Value(9)
  record Radius(double radius) implements Figure {}

  static Stream<TypeOf<?>> types() {
    return Stream.of(
        new TypeOf<@C("uint8_t") Short>() {},
        new TypeOf<@C("char") Character>() {},
        new TypeOf<@C("_Bool") Integer>() {},
        new TypeOf<@C("float") Double>() {},
        new TypeOf<@C("uint64_t") BigInteger>() {},
        new TypeOf<@C("__int128") BigInteger>() {},
        // On Windows that is a plain double, which has no sampler of its own.
        Machine.IS_WINDOWS
            ? new TypeOf<@C("float") Double>() {}
            : new TypeOf<@C("long double") Double>() {},
        new TypeOf<@C("long double") BigDecimal>() {},
        new TypeOf<@C("double") BigDecimal>() {},
        new TypeOf<String>() {},
        new TypeOf<@C("wchar_t*") String>() {},
        new TypeOf<@Encoding("Shift_JIS") String>() {},
        new TypeOf<@Length(5) String>() {},
        new TypeOf<@Length(3) @Encoding("UTF-16BE") String>() {},
        new TypeOf<Color>() {},
        new TypeOf<OpenEnum<Color>>() {},
        new TypeOf<Flags<Color>>() {},
        new TypeOf<Union<Word>>() {},
        new TypeOf<Figure>() {});
  }

  @ParameterizedTest
  @MethodSource("types")
  <T> void samplesVaryAndSurviveARoundTrip(TypeOf<T> javaType) {
    CType<T> type = TypeRegistry.standard().of(javaType);
    Sampler.Choices choices = new RandomChoices(new Random(7));
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < 200; i++) {
      T value = type.sampler().orElseThrow().sample(choices);
      assertThat(roundTrip(type, value)).isEqualTo(value);
      seen.add(value.toString());
    }
    assertThat(seen).hasSizeGreaterThan(1);
  }

  private record RandomChoices(Random random) implements Sampler.Choices {
    @Override
    public long between(long min, long max) {
      return max == Long.MAX_VALUE ? random.nextLong(min, max) : random.nextLong(min, max + 1);
    }

    /** Every part that these types ask for is valid in any eight bytes. */
    @Override
    public <U> U valueOf(CType<U> type) {
      return type.read(
          MemorySegment.ofArray(new long[] {random.nextLong() & ~(1L << 62 | 1L << 30)}), 0);
    }

    @Override
    public OptionalLong count() {
      return OptionalLong.empty();
    }
  }
}
