package muffin.testkit.values;

import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import muffin.api.CType;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCases;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;

/**
 * The values of a type. Its edge cases are those whose every number is nearest zero, least, or
 * greatest.
 */
public record DerivedArbitrary<T>(CType<T> type) implements Arbitrary<T> {
  @Override
  public RandomGenerator<T> generator(int size) {
    return random -> TapedValue.draw(type, random);
  }

  @Override
  public EdgeCases<T> edgeCases(int most) {
    return EdgeCases.fromSuppliers(
        Stream.<LongBinaryOperator>of(Tape.SIMPLEST, Math::max, Math::min)
            .limit(Math.max(0, most))
            .flatMap(edge -> TapedValue.attempt(type, new Tape(List.of(), edge)))
            .<Supplier<Shrinkable<T>>>map(value -> () -> value)
            .toList());
  }
}
