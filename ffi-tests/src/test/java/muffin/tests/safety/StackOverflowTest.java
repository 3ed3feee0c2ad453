package muffin.tests.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import muffin.core.Library;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("portable")
@Tag("machine-code")
class StackOverflowTest {
  private static final Path LIBRARY = CCompiler.GCC.compile(StackOverflowTest.class, "stack.c");
  private final Stack c = Library.load(LIBRARY).bind(Stack.class);

  @Tag("host")
  @Tag("unix") // Wine takes minutes over so many faults.
  @ParameterizedTest
  @CsvSource({"-Xint, 0", "-XX:TieredStopAtLevel=1, 1000", "-XX:-TieredCompilation, 5000"})
  void everyOverflowNearACallbackIsAnErrorOrALogLine(String compiler, String warmUps) {
    Outcome outcome =
        ChildJvm.onModulePath()
            .options(compiler, "-Xbatch", "-Xss400k")
            .run(Overflows.class, LIBRARY.toString(), warmUps)
            .assertSuccess();
    String round =
        """
        kept overflowed
        inJava overflowed
        lent overflowed
        retained overflowed
        lentAtEveryLevel overflowed
        keptAtEveryLevel overflowed
        inC overflowed
        lentAtTheBrink 2
        keptAtTheBrink 2
        afterwards 42
        """;
    assertThat(outcome.stdout()).as(outcome.toString()).isEqualTo(round.repeat(4));
    assertThat(outcome.stderr().lines().distinct())
        .containsExactly(
            "muffin: C called a callback with too little stack left to enter Java, and got its"
                + " fallback result.");
  }

  @Test
  void callbacksRunOnAStackOf128KiBEvenAfterAnotherStackWasFull() {
    assertThat(c.wrongAnswersOnSmallStack(n -> n + 1)).isZero();
    assertThatThrownBy(() -> c.sink(_ -> 1)).isInstanceOf(StackOverflowError.class);
    assertThat(c.wrongAnswersOnSmallStack(n -> c.apply(m -> m, n))).isZero();
    assertThatThrownBy(() -> c.wrongAnswersOnSmallStack(n -> 1 / n))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void aThreadWithTooLittleStackForJavaGetsEachKindOfFallback() {
    assertThat(c.fallbacksOnSmallStack(_ -> 1, () -> 1, () -> new Stack.Big(1, 2, 3, 4, 5)))
        .isEqualTo(3);
  }

  @Test
  void aStackThatCFillsIsAnErrorInTheCaller() {
    assertThatThrownBy(() -> c.sink(_ -> 1)).isInstanceOf(StackOverflowError.class);
    assertThat(c.apply(n -> n * 2, 20)).isEqualTo(41);
  }
}
