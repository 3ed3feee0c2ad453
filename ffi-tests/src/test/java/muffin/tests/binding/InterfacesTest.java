package muffin.tests.binding;

import static muffin.tests.binding.Fixture.LIBRARY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import muffin.api.Ref;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What Java lets an interface or a record be, a binding may be. */
@Tag("portable")
class InterfacesTest {
  record Point(int x, int y) {}

  record Pair<A, B>(A first, B second) {}

  interface Pairs {
    Pair<Byte, Double> twice(Pair<Byte, Double> pair);

    Pair<Integer, Integer> flip(Pair<Integer, Integer> pair);
  }

  @Test
  void aGenericRecordIsAnotherStructForEachUse() {
    Pairs pairs = LIBRARY.bind(Pairs.class);
    assertThat(pairs.twice(new Pair<>((byte) 3, 1.25))).isEqualTo(new Pair<>((byte) 6, 2.5));
    assertThat(pairs.flip(new Pair<>(1, 2))).isEqualTo(new Pair<>(2, 1));
  }

  interface Flipper<T> {
    T flip(T value);
  }

  interface Adder {
    int add(int a, int b);
  }

  interface AlsoAdder {
    int add(int a, int b);
  }

  interface Everything extends Flipper<Point>, Adder, AlsoAdder {}

  @Test
  void inheritedMethodsAreBoundWithTheirTypeArguments() {
    Everything everything = LIBRARY.bind(Everything.class);
    assertThat(everything.flip(new Point(1, 2))).isEqualTo(new Point(2, 1));
    assertThat(everything.add(1, 2)).isEqualTo(3);
  }

  interface Narrowed extends Flipper<Point> {
    @Override
    Point flip(Point value);
  }

  @Test
  void aRedeclaredMethodAnswersThroughBothInterfaces() {
    Narrowed narrowed = LIBRARY.bind(Narrowed.class);
    Flipper<Point> flipper = narrowed;
    assertThat(flipper.flip(narrowed.flip(new Point(1, 2)))).isEqualTo(new Point(1, 2));
  }

  @Test
  void anOpenTypeVariableIsRefused() {
    assertThat(Fixture.problemsOf(Flipper.class))
        .hasSize(2)
        .allMatch(problem -> problem.matches("Flipper.flip, .*\\bT\\b.*"));
  }

  interface Division {
    void divide(int a, int b, Ref<Integer> quotient, Ref<Integer> remainder);

    default List<Integer> divide(int a, int b) {
      Ref<Integer> quotient = Ref.empty();
      Ref<Integer> remainder = Ref.empty();
      divide(a, b, quotient, remainder);
      return List.of(quotient.get(), remainder.get());
    }

    static Division bind() {
      return LIBRARY.bind(Division.class);
    }

    @Override
    String toString();
  }

  @Test
  void aDefaultMethodWrapsOutParameters() {
    assertThat(Division.bind().divide(17, 5)).containsExactly(3, 2);
  }

  @Test
  void aBindingPrintsItsLibraryAndEqualsOnlyItself() {
    Division division = Division.bind();
    assertThat(division).hasToString("Division bound to " + LIBRARY).isNotEqualTo(Division.bind());
  }
}
