package muffin.tests.borrowing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import muffin.core.error.ErrnoException;
import muffin.tests.support.CCompiler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a callback borrows from the call that runs it: its errno, and the memory behind its
 * arguments.
 */
@Tag("portable")
class BorrowingTest {
  @SuppressWarnings("ArrayRecordComponent")
  record Pair(@Length(2) int[] both) {}

  interface Answer {
    void give(@Out Ref<String> text);
  }

  interface Borrowing {
    int length_of_answer(Answer answer);

    int first_after(Consumer<Ref<Pair>> change);

    @Symbol("swap_in")
    int swapOut(@Out Ref<Integer> cell, int value);

    @Symbol("swap_in")
    int swapIn(@In Ref<Integer> cell, int value);

    @FailsWith(-1)
    int fail_after(Runnable cleanup);

    void visit_first(int[] values, Consumer<Ptr<Integer>> visit);
  }

  private final Borrowing c =
      Library.load(CCompiler.GCC.compile(BorrowingTest.class, "borrowing.c")).bind(Borrowing.class);

  @Test
  void javaCodeInACallbackLeavesErrnoAsCSetIt() {
    assertThatThrownBy(
            () -> c.fail_after(() -> assertThat(Files.exists(Path.of("no such file"))).isFalse()))
        .isInstanceOfSatisfying(
            ErrnoException.class, failure -> assertThat(failure.errorName()).isEqualTo("EDOM"));
  }

  @Test
  void anOutParameterOfACallbackIsNeverRead() {
    assertThat(c.length_of_answer(text -> text.set(text.isEmpty() ? "seven!!" : ""))).isEqualTo(7);
  }

  @Test
  void aValueThatACallbackSetsGoesBackThoughItEqualsTheOld() {
    assertThat(
            c.first_after(pair -> {
              int[] both = pair.get().both();
              both[0] = 7;
              pair.set(new Pair(both));
            }))
        .isEqualTo(7);
  }

  @Test
  void aRefIsCopiedOnlyTheWayThatItIsMarked() {
    Ref<Integer> cell = Ref.of(1);
    assertThat(c.swapOut(cell, 2)).isZero();
    assertThat(c.swapIn(cell, 3)).isEqualTo(2);
    assertThat(cell.getInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1_000_000})
  void aPointerIntoAnArgumentClosesWithTheCall(int length) {
    int[] values = new int[length];
    List<Ptr<Integer>> escaped = new ArrayList<>();
    c.visit_first(
        values,
        first -> {
          first.set(7);
          escaped.add(first);
        });
    assertThat(values[0]).isEqualTo(7);
    assertThatThrownBy(() -> escaped.getFirst().get()).isInstanceOf(IllegalStateException.class);
  }
}
