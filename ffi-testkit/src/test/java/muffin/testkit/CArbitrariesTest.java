package muffin.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.Platform;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;

class CArbitrariesTest {
  private static final LayoutRules RULES = LayoutRules.of(Platform.current());

  private static <T> List<T> draw(CType<T> type) {
    RandomGenerator<T> generator = CArbitraries.of(type).generator(1000);
    Random random = new Random(1);
    return Stream.generate(() -> generator.next(random).value()).limit(2000).toList();
  }

  @Example
  void numbersIncludeTheirEdges() {
    assertThat(draw(CTypes.LONG))
        .contains(Long.MIN_VALUE, -1L, 0L, 1L, 255L, 1L << 31, Long.MAX_VALUE);
    assertThat(draw(CTypes.DOUBLE))
        .contains(-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, Double.MAX_VALUE);
  }

  @Example
  void aBitfieldTakesAllItsValuesAndNoOthers() {
    CType<Map<String, Object>> struct =
        CTypes.struct("struct s", RULES)
            .member(new MemberDeclaration("bits", CTypes.INT.shape(), 3, 0, false), CTypes.INT)
            .buildMap();
    assertThat(draw(struct).stream().map(value -> value.get("bits")).distinct())
        .containsExactlyInAnyOrder(-4, -3, -2, -1, 0, 1, 2, 3);
  }

  @Example
  void aCountAgreesWithWhatItCountsAndAPointerIsSometimesNull() {
    CType<int[]> items =
        CTypes.buffer(int[].class, CTypes.INT, Serde.Direction.IN)
            .withUsage(Usage.PLAIN.countedBy(new Usage.MemberCount("n")));
    List<Map<String, Object>> values =
        draw(
            CTypes.struct("struct s", RULES)
                .member("items", items)
                .member("n", CTypes.INT)
                .member("next", CTypes.byRef(Integer.class, CTypes.INT))
                .buildMap());
    assertThat(values)
        .allMatch(value -> value.get("n").equals(((int[]) value.get("items")).length))
        .anyMatch(value -> value.get("next") == null)
        .anyMatch(value -> value.get("next") != null && value.get("n").equals(3));
  }

  @Example
  void whatAConversionRefusesIsLeftOut() {
    assertThat(
            draw(
                CTypes.BYTE.map(
                    Character.class,
                    digit -> (byte) (digit - '0'),
                    index -> "0123456789".charAt(index))))
        .allMatch(Character::isDigit)
        .contains('0', '9');
  }

  @Example
  void aValueShrinksToTheLeastThatFails() {
    Arbitrary<long[]> arrays =
        CArbitraries.of(CTypes.buffer(long[].class, CTypes.LONG, Serde.Direction.IN));
    Predicate<Shrinkable<long[]>> fails =
        array -> Arrays.stream(array.value()).anyMatch(number -> number >= 1000);
    Random random = new Random(1);
    Shrinkable<long[]> failing =
        Stream.generate(() -> arrays.generator(1000).next(random))
            .filter(fails)
            .filter(array -> array.value().length > 3)
            .findFirst()
            .orElseThrow();
    while (failing.shrink().anyMatch(fails)) {
      failing = failing.shrink().filter(fails).findFirst().orElseThrow();
    }
    assertThat(failing.value()).containsExactly(1000);
  }

  @Example
  void aHandWrittenSerdeNeedsASampler() {
    assertThatIllegalArgumentException()
        .isThrownBy(() ->
            draw(
                Serdes.inMemory(
                    Integer.class, CTypes.INT.shape(), Serdes::writeInt, Serdes::readInt)))
        .withMessageContaining("Give an Arbitrary, or describe them with CType.withSampler");
  }
}
