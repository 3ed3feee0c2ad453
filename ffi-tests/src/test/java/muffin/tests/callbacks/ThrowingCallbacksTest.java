package muffin.tests.callbacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class ThrowingCallbacksTest {
  private static final Hooks HOOKS = Hooks.bind();

  private static int failOnOdd(int n) {
    if (n % 2 == 1) {
      throw new IllegalStateException("odd " + n);
    }
    return n * 10;
  }

  @Test
  void theCallRethrowsTheVeryExceptionWhateverItsKind() {
    IOException checked = new IOException();
    assertThatThrownBy(() ->
            HOOKS.apply(
                _ -> {
                  throw checked;
                },
                0))
        .isSameAs(checked);
    Error error = new AssertionError();
    assertThatThrownBy(() ->
            HOOKS.apply(
                _ -> {
                  throw error;
                },
                0))
        .isSameAs(error);
    assertThat(HOOKS.apply(n -> n, 3)).isEqualTo(3);
  }

  @Test
  void cGetsZeroOrTheDeclaredValueAndArraysAreStillCopiedBack() {
    int[] declared = {1, 2};
    int[] plain = {1, 2};
    assertThatIllegalStateException()
        .isThrownBy(() -> HOOKS.applyToEach(ThrowingCallbacksTest::failOnOdd, declared, 2));
    assertThatIllegalStateException()
        .isThrownBy(() -> HOOKS.applyPlainToEach(ThrowingCallbacksTest::failOnOdd, plain, 2));
    assertThat(declared).containsExactly(-99, 20);
    assertThat(plain).containsExactly(0, 20);
  }

  @Test
  void laterExceptionsAreSuppressed() {
    Throwable lent =
        catchThrowable(
            () -> HOOKS.applyToEach(ThrowingCallbacksTest::failOnOdd, new int[] {1, 2, 3, 5}, 4));
    Throwable kept;
    try (Session session = Session.confined()) {
      HOOKS.keep(session.retain(Hooks.Step.class, ThrowingCallbacksTest::failOnOdd));
      kept = catchThrowable(() -> HOOKS.fireForEach(new int[] {1, 2, 3, 5}, 4));
    }
    for (Throwable thrown : List.of(lent, kept)) {
      assertThat(thrown).hasMessage("odd 1");
      assertThat(thrown.getSuppressed())
          .extracting(Throwable::getMessage)
          .containsExactly("odd 3", "odd 5");
    }
  }

  @Test
  void oneExceptionThrownAgainDoesNotSuppressItself() {
    RuntimeException only = new RuntimeException();
    assertThatThrownBy(() ->
            HOOKS.applyToEach(
                _ -> {
                  throw only;
                },
                new int[3],
                3))
        .isSameAs(only)
        .hasNoSuppressedExceptions();
  }

  @Test
  void anExceptionGoesToTheCallThatLedToItAndToNoOther() {
    assertThat(
            HOOKS.apply(
                n -> {
                  assertThatIllegalStateException()
                      .isThrownBy(() -> HOOKS.apply(ThrowingCallbacksTest::failOnOdd, 1));
                  return n;
                },
                4))
        .isEqualTo(4);
    try (Session session = Session.confined()) {
      HOOKS.keep(session.retain(Hooks.Step.class, n -> failOnOdd(n + 1)));
      AtomicInteger inner = new AtomicInteger();
      assertThatThrownBy(() -> HOOKS.fireThenApply(n -> inner.addAndGet(HOOKS.fire(n))))
          .hasMessage("odd 1")
          .hasNoSuppressedExceptions();
      assertThat(inner).hasValue(20);
      assertThat(HOOKS.fire(3)).isEqualTo(40);
    }
  }

  @Test
  void theFirstExceptionLeadsThoughTheCallbacksAreOfDifferentKinds() {
    try (Session session = Session.confined()) {
      HOOKS.keep(session.retain(Hooks.Step.class, _ -> failOnOdd(7)));
      Throwable thrown =
          catchThrowable(() -> HOOKS.fireThenApply(ThrowingCallbacksTest::failOnOdd));
      assertThat(thrown).hasMessage("odd 7");
      assertThat(thrown.getSuppressed()).extracting(Throwable::getMessage).containsExactly("odd 1");
    }
  }

  @Test
  void aLentCallbackOnAThreadOfCFailsTheCallThatLentIt() {
    Throwable thrown =
        catchThrowable(() -> HOOKS.applyOnThreads(ThrowingCallbacksTest::failOnOdd, 4, 2));
    assertThat(thrown).hasMessage("odd 1");
    assertThat(thrown.getSuppressed()).hasSize(3);
  }

  @Test
  void withNoCallWaitingItGoesToTheThreadsHandlerWhichMayThrowToo() {
    List<Throwable> uncaught = new CopyOnWriteArrayList<>();
    try (Session session = Session.confined()) {
      Hooks.Step step =
          session.retain(
              Hooks.Step.class,
              n -> {
                Thread.currentThread()
                    .setUncaughtExceptionHandler((_, thrown) -> {
                      uncaught.add(thrown);
                      throw new IllegalStateException("from the handler");
                    });
                return failOnOdd(n);
              });
      assertThat(HOOKS.applyOnThreads(step, 1, 3)).isEqualTo(-99 + 20);
    }
    assertThat(uncaught).extracting(Throwable::getMessage).containsExactly("odd 1");
  }

  @Test
  void aKeptCallbackThrowsOnAVirtualThreadToo() {
    try (Session session = Session.shared();
        ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      HOOKS.keep(session.retain(Hooks.Step.class, ThrowingCallbacksTest::failOnOdd));
      List<Future<Integer>> results =
          IntStream.range(0, 200).mapToObj(n -> threads.submit(() -> HOOKS.fire(n))).toList();
      for (int n = 0; n < results.size(); n += 2) {
        assertThat(results.get(n)).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(n * 10);
        assertThatThrownBy(results.get(n + 1)::get).hasRootCauseMessage("odd " + (n + 1));
      }
    }
  }

  @Test
  @Tag("host")
  void theFirstExceptionOfAProcessReachesACallThatIsAlreadyCompiled() {
    String printed =
        ChildJvm.onModulePath()
            .options("-Xbatch")
            .run(LateFailure.class, Hooks.library().toString())
            .assertSuccess()
            .stdout();
    assertThat(printed.strip()).isEqualTo("thrown by call " + LateFailure.CALLS);
  }

  static final class LateFailure {
    static final int CALLS = 300_000;

    void main(String[] arguments) {
      Hooks hooks = Library.load(Path.of(arguments[0])).bind(Hooks.class);
      hooks.keep(Session.global().retain(Hooks.Step.class, n -> failOnOdd(n / CALLS)));
      int call = 0;
      try {
        while (call < 2 * CALLS) {
          hooks.fire(++call);
        }
      } catch (IllegalStateException expected) {
        IO.println("thrown by call " + call);
      }
    }
  }
}
