package muffin.tests.callbacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("portable")
class RetainedCallbacksTest {
  private static final Hooks HOOKS = Hooks.bind();

  @Test
  void oneRunsWithNoReferenceFromJavaAndGoesWithItsSession() {
    WeakReference<Hooks.Step> lambda;
    try (Session session = Session.confined()) {
      lambda = keepAdding(session, 5);
      System.gc();
      assertThat(HOOKS.fire(1)).isEqualTo(6);
    }
    System.gc();
    assertThat(lambda.get()).isNull();
  }

  private static WeakReference<Hooks.Step> keepAdding(Session session, int addend) {
    Hooks.Step step = n -> n + addend;
    HOOKS.keep(session.retain(Hooks.Step.class, step));
    return new WeakReference<>(step);
  }

  @Test
  void oneHasAFixedAddressAndRunsFromJavaAndFromAnyThread() throws IOException {
    try (Session session = Session.confined()) {
      Hooks.Step step = session.retain(Hooks.Step.class, n -> n + 1);
      assertThat(HOOKS.addressOf(step)).isEqualTo(FunctionPointers.addressOf(step).address());
      assertThat(step.take(1)).isEqualTo(2);
      assertThat(HOOKS.applyOnThreads(step, 2, 3)).isEqualTo(12);
    }
  }

  @Test
  void aThousandAreEachTheirOwn() {
    try (Session session = Session.confined()) {
      List<Hooks.Step> steps =
          IntStream.range(0, 1000)
              .mapToObj(i -> session.retain(Hooks.Step.class, n -> n + i))
              .toList();
      assertThat(steps.stream().map(step -> HOOKS.apply(step, 0)).toList())
          .isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }
  }

  @Test
  void stubsAreReusedAfterTheirSessionsClose() {
    Set<Long> addresses = new HashSet<>();
    for (int i = 0; i < 5000; i++) {
      try (Session session = Session.confined()) {
        addresses.add(
            FunctionPointers.addressOf(session.retain(IntSupplier.class, () -> 0)).address());
      }
    }
    assertThat(addresses).hasSizeLessThan(100);
  }

  @Test
  void aKeptParameterRefusesAPlainLambda() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HOOKS.keep(n -> n))
        .withMessageStartingWith("Hooks.keep, parameter 1: ")
        .withMessageContaining("session.retain");
  }

  @Test
  void oneOfAClosedSessionIsRefused() {
    Session session = Session.confined();
    Hooks.Step step = session.retain(Hooks.Step.class, n -> n);
    session.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> HOOKS.apply(step, 1))
        .withMessageStartingWith("Hooks.apply, parameter 1: ");
    assertThatIllegalStateException().isThrownBy(() -> session.retain(Hooks.Step.class, n -> n));
  }

  @Test
  void aDestructorThatCRunsReleasesTheCallbackAndItself() {
    Hooks.Step step = Session.global().retain(Hooks.Step.class, n -> n + 1);
    AtomicReference<Runnable> destructor = new AtomicReference<>();
    destructor.set(
        Session.global()
            .retain(
                Runnable.class,
                () -> {
                  FunctionPointers.release(step);
                  FunctionPointers.release(destructor.get());
                  System.gc();
                }));
    HOOKS.keepUntilDestroyed(step, destructor.get());
    assertThat(HOOKS.fire(1)).isEqualTo(2);
    HOOKS.destroyKept();
    assertThatIllegalStateException()
        .isThrownBy(() -> HOOKS.keep(step))
        .withMessageContaining("released");
    assertThatIllegalStateException()
        .isThrownBy(() -> FunctionPointers.addressOf(destructor.get()));
    FunctionPointers.release(step);
  }

  @Test
  void oneMayCloseItsOwnSessionWhileItRuns() {
    Session session = Session.confined();
    HOOKS.keep(
        session.retain(
            Hooks.Step.class,
            n -> {
              session.close();
              return n + 1;
            }));
    assertThat(HOOKS.fire(1)).isEqualTo(2);
    assertThat(session.scope().isAlive()).isFalse();
  }

  @Test
  void onlyARetainedCallbackCanBeReleased() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FunctionPointers.release(HOOKS.negation()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FunctionPointers.release((Runnable) () -> {}));
  }

  /** Calls a lambda after its call, and a retained callback after its session. */
  public static final class LateCalls {
    private LateCalls() {}

    public static void main(String[] arguments) {
      Hooks hooks = Library.load(Path.of(arguments[0])).bind(Hooks.class);
      hooks.keepUnmarked(n -> n);
      System.gc();
      IO.println(hooks.apply(n -> hooks.fire(n), 1));
      try (Session session = Session.confined()) {
        hooks.keep(session.retain(Hooks.Step.class, n -> n));
      }
      System.gc();
      Session.global().retain(Hooks.Step.class, _ -> 12345);
      IO.println(hooks.fire(1));
    }
  }

  @Tag("host")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLateCallIsLoggedAndRunsNobodysCallback(boolean hasLogProvider) {
    ChildJvm jvm = hasLogProvider ? ChildJvm.onClassPath().withLog() : ChildJvm.onClassPath();
    Outcome outcome = jvm.run(LateCalls.class, Hooks.library().toString()).assertSuccess();
    assertThat(outcome.stdout()).isEqualTo("-99\n-99\n");
    assertThat(outcome.stderr().lines())
        .filteredOn(line -> line.contains("C called Step.take after"))
        .hasSize(2);
  }
}
