package muffin.tests.callbacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import muffin.api.Ptr;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.callbacks.Stress.Step;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code session.onCallbackError}. */
@Tag("portable")
class CallbackErrorsTest {
  private final Stress c = Library.load(Stress.library()).bind(Stress.class);
  private final Session session = Session.shared();
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final Step failing =
      n -> {
        events.add("ran " + n);
        throw new ArithmeticException("failed " + n);
      };

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void theHandlerGetsEachAtOnceAndCGetsTheFallback() {
    c.keep(session.retain(Step.class, failing));
    session.onCallbackError(this::note);
    assertThat(c.fire_thrice()).isEqualTo(-3);
    assertThat(events)
        .containsExactly("ran 1", "failed 1", "ran 2", "failed 2", "ran 3", "failed 3");
  }

  @Test
  void itServesThreadsOfCArgumentsAndLambdasInTheSessionsMemory() {
    session.onCallbackError(this::note);
    Step retained = session.retain(Step.class, failing);
    Ptr<Step> stored = session.alloc(Step.class);
    stored.set(failing);
    c.keep(retained);
    assertThat(List.of(c.fire_on_thread(1), c.apply(retained, 2), c.apply_stored(stored, 3)))
        .containsOnly(-1);
    assertThat(events).contains("failed 1", "failed 2", "failed 3");
  }

  @Test
  void itLeavesLambdasAndOtherSessionsAlone() {
    session.onCallbackError(this::note);
    assertThatThrownBy(() -> c.apply(failing, 1)).hasMessage("failed 1");
    // So many that stubs of this session are used again.
    for (int i = 0; i < 70; i++) {
      FunctionPointers.release(session.retain(Step.class, failing));
    }
    try (Session other = Session.confined()) {
      assertThatThrownBy(() -> c.apply(other.retain(Step.class, failing), 2))
          .hasMessage("failed 2");
    }
    assertThat(events).containsExactly("ran 1", "ran 2");
  }

  @Test
  void theLastHandlerWinsAndMayCallC() {
    session.onCallbackError(this::note);
    session.onCallbackError(_ -> events.add("C said " + c.apply(n -> n, 5)));
    assertThat(c.apply(session.retain(Step.class, failing), 1)).isEqualTo(-1);
    assertThat(events).containsExactly("ran 1", "C said 5");
  }

  @Test
  void whatTheHandlerThrowsReachesTheCallWithTheOriginal() {
    session.onCallbackError(_ -> {
      throw new IllegalStateException("handler");
    });
    assertThatIllegalStateException()
        .isThrownBy(() -> c.apply(session.retain(Step.class, failing), 1))
        .satisfies(thrown -> assertThat(thrown.getSuppressed()[0]).hasMessage("failed 1"));
  }

  @Test
  void aClosedSessionTakesNoHandler() {
    Session closed = Session.confined();
    closed.close();
    assertThatIllegalStateException().isThrownBy(() -> closed.onCallbackError(this::note));
  }

  private void note(Throwable thrown) {
    events.add(thrown.getMessage());
  }
}
