package muffin.tests.binding;

import static muffin.tests.binding.Fixture.problemsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Collectors;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.TypeQualifier;
import muffin.api.annotation.Weak;
import muffin.api.spi.TypeProvider;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.types.std.Encoding;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The texts are pinned: each gives the place, the cause and the fix. */
@Tag("portable")
class BindingErrorsTest {
  record Loop(int value, Loop next) {}

  @TypeQualifier
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE_USE)
  @interface Metric {}

  interface Broken {
    int add(@Encoding("UTF-16LE") int a, @Metric int b);

    int aply();

    long length(Thread text);

    int read_counter();

    int sum_nodes(@ByRef Loop node);
  }

  @Test
  void oneExceptionListsEveryProblem() {
    String providers =
        TypeRegistry.standard().providers().stream()
            .map(TypeProvider::name)
            .collect(Collectors.joining(", "));
    assertThat(providers).contains("scalar", "struct", "c-string");
    assertThatThrownBy(() -> Fixture.LIBRARY.bind(Broken.class))
        .isInstanceOf(BindingException.class)
        .hasMessage(
            """
            Cannot bind Broken to %s: 5 problems
              Broken.add, parameter 1 (int): @Encoding does not apply to this type, and would have no effect. Remove it.
              Broken.add, parameter 2 (int): @Metric does not apply to this type, and would have no effect. Remove it.
              Broken.aply: no such symbol. Did you mean apply? Mark it @Weak if it may be missing.
              Broken.length, parameter 1 (java.lang.Thread): no provider knows this type. Declare a struct as a record, or write a TypeProvider. Providers asked: %s
              Broken.sum_nodes, parameter 1, field next (muffin.tests.binding.BindingErrorsTest$Loop): it contains itself, so it would have no size. Refer to it with Ptr<Loop> or @ByRef.\
            """,
            Fixture.FILE.getFileName(), providers);
  }

  interface WritesToText {
    long length(@Out String text);
  }

  @Test
  void aMisplacedOutIsNotSimplyToBeRemoved() {
    assertThatThrownBy(() -> Fixture.LIBRARY.bind(WritesToText.class))
        .hasMessageContaining("@Out byte[]")
        .hasMessageNotContaining("Remove it");
  }

  interface Empty {}

  interface GivesEmpty {
    Empty length();
  }

  @Test
  void anEmptyInterfaceIsToldOfHandles() {
    assertThatThrownBy(() -> Fixture.LIBRARY.bind(GivesEmpty.class))
        .hasMessageContaining("extend Handle");
  }

  record Inner(Object anything, @C("size_tt") long size) {}

  record Outer(int id, Inner inner) {}

  interface Nested {
    Outer flop();
  }

  @Test
  void aMethodWithBadFieldsAndNoSymbolIsToldOfAll() {
    assertThat(problemsOf(Nested.class))
        .satisfiesExactly(
            problem ->
                assertThat(problem)
                    .startsWith(
                        "Nested.flop, result, field inner, field anything (java.lang.Object): no provider"),
            problem ->
                assertThat(problem)
                    .startsWith(
                        "Nested.flop, result, field inner, field size (long): no C number is named \"size_tt\". Did you mean size_t?"),
            problem ->
                assertThat(problem).startsWith("Nested.flop: no such symbol. Did you mean flip?"));
  }

  interface Misplaced {
    @FailsWith(-1)
    void divide(int a, int b, Ref<Integer> quotient, Ref<Integer> remainder);

    @FreeWith("freee")
    String adder();

    int counter();

    @Critical
    default int wrapper() {
      return counter();
    }
  }

  @Test
  void anAnnotationOnAMethodMustHaveAnEffect() {
    assertThat(problemsOf(Misplaced.class))
        .containsExactly(
            "Misplaced.wrapper: @Critical has no effect on a method that has a body. Put it on the abstract method.",
            "Misplaced.adder: @FreeWith names freee, but there is no such function. Did you mean free?",
            "Misplaced.counter: counter is a variable, and calling it would crash. Mark the method @Global.",
            "Misplaced.divide: @FailsWith needs a result that is a number or a pointer, not void");
  }

  @Test
  void onlyAnInterfaceCanBeBound() {
    assertThat(problemsOf(Loop.class))
        .containsExactly("Loop: Muffin implements only an interface that is not sealed");
  }

  interface Newer {
    @Weak
    int subtract(int a, int b);

    @Weak
    @Symbol("add")
    int plus(int a, int b);
  }

  @Test
  void aWeakSymbolFailsOnlyWhenItIsCalled() {
    Newer newer = Fixture.LIBRARY.bind(Newer.class);
    assertThat(newer.plus(1, 2)).isEqualTo(3);
    assertThat(Fixture.LIBRARY.has("subtract")).isFalse();
    assertThatThrownBy(() -> newer.subtract(1, 2))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessage(
            "Newer.subtract: %s has no symbol subtract. Ask library.has(\"subtract\") first.",
            Fixture.LIBRARY);
  }
}
