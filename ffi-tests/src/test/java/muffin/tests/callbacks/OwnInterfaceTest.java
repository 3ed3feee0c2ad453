package muffin.tests.callbacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.In;
import muffin.api.annotation.Symbol;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.support.CCompiler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Callbacks whose signatures lead back to their own interfaces. */
@Tag("portable")
class OwnInterfaceTest {
  interface State {
    State next(int input);
  }

  interface Recursive {
    int apply(Recursive self, int n);
  }

  interface Ping {
    Pong hit();
  }

  interface Pong {
    Ping hit();
  }

  record Task(int left, Runner run) {}

  interface Runner {
    int run(Task task);
  }

  interface Chooser {
    int choose(@In @CountedBy(parameter = 1) Chooser[] all, int count);
  }

  interface Own {
    @Symbol("run_states")
    int runStates(State first);

    int recurse(Recursive f, int n);

    @Symbol("c_sum")
    Recursive sumInC();

    int rally(Ping first);

    @Symbol("run_task")
    int runTask(Task task);

    @Symbol("first_of")
    int firstOf(Chooser chooser);
  }

  private final Own c =
      Library.load(CCompiler.GCC.compile(OwnInterfaceTest.class, "own.c")).bind(Own.class);

  @Test
  void aStateReturnsTheNextState() {
    List<String> seen = new ArrayList<>();
    State last =
        input -> {
          seen.add("last " + input);
          return null;
        };
    State first =
        input -> {
          seen.add("first " + input);
          return last;
        };
    assertThat(c.runStates(first)).isEqualTo(2);
    assertThat(seen).containsExactly("first 0", "last 1");
  }

  @Test
  void aStateMayReturnItselfManyTimes() {
    State counting =
        new State() {
          @Override
          public State next(int input) {
            return input < 999 ? this : null;
          }
        };
    assertThat(c.runStates(counting)).isEqualTo(1000);
  }

  @Test
  void aCallbackCallsItselfThroughThePointerThatCGivesIt() {
    assertThat(c.recurse((self, n) -> n == 0 ? 1 : n * self.apply(self, n - 1), 6)).isEqualTo(720);
  }

  @Test
  void aFunctionOfCTakesItselfAndALambda() {
    Recursive sum = c.sumInC();
    assertThat(sum.apply(sum, 10)).isEqualTo(55);
    assertThat(sum.apply((_, n) -> 100 * n, 3)).isEqualTo(203);
  }

  @Test
  void aRetainedCallbackArrivesAsItsOwnAddress() {
    try (Session session = Session.confined()) {
      List<Long> seen = new ArrayList<>();
      Recursive retained =
          session.retain(
              Recursive.class,
              (self, n) -> {
                seen.add(FunctionPointers.addressOf(self).address());
                return n;
              });
      assertThat(c.recurse(retained, 4)).isEqualTo(4);
      assertThat(seen).containsExactly(FunctionPointers.addressOf(retained).address());
    }
  }

  @Test
  void twoInterfacesReturnEachOther() {
    assertThat(c.rally(() -> () -> () -> null)).isEqualTo(3);
  }

  @Test
  void aCallbackTakesByValueTheStructThatHoldsIt() {
    Runner runner = task -> task.left() == 0 ? 0 : 2 + task.run().run(shorter(task));
    assertThat(c.runTask(new Task(5, runner))).isEqualTo(10);
  }

  @Test
  void aCallbackTakesAnArrayOfItsOwnKind() {
    assertThat(c.firstOf((all, count) -> count == 0 ? 7 : all[0].choose(new Chooser[0], 0) + count))
        .isEqualTo(9);
  }

  @Test
  void anExceptionOfAReturnedStateReachesTheCall() {
    State broken =
        _ -> {
          throw new ArithmeticException("stuck");
        };
    assertThatThrownBy(() -> c.runStates(_ -> broken))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("stuck");
  }

  private static Task shorter(Task task) {
    return new Task(task.left() - 1, task.run());
  }
}
