package muffin.tests.borrowing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import muffin.api.Ptr;
import muffin.api.annotation.FailsWith;
import muffin.core.Library;
import muffin.core.error.ErrnoException;
import muffin.tests.support.CCompiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a callback borrows from the call that runs it: its errno, and its arguments' memory. */
class BorrowingTest {
  interface Borrowing {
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
