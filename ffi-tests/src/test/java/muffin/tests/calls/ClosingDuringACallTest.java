package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.annotation.In;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.core.Errno;
import muffin.core.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No session whose memory C is using can be closed, and trying frees and runs nothing. */
@Tag("portable")
class ClosingDuringACallTest {
  record Holder(String text, Ptr<Integer> cell) {}

  interface Reading {
    int readAfter(Ptr<Integer> cell, Runnable f);

    @Symbol("readAfter")
    int readSegmentAfter(MemorySegment cell, Runnable f);

    int readHolderAfter(Holder holder, Runnable f);

    @SetsErrno
    long sumAfter(@In MemorySegment[] cells, int count, Runnable f);
  }

  private static final Reading READING = Fixture.bind(Reading.class);
  private final AtomicInteger actionsRun = new AtomicInteger();

  private Session open(boolean shared, boolean withAction) {
    Session session = shared ? Session.shared() : Session.confined();
    if (withAction) {
      session.onClose(actionsRun::incrementAndGet);
    }
    return session;
  }

  private Runnable failingToClose(List<Session> sessions, boolean fromAnotherThread) {
    Runnable attempt =
        () -> {
          for (Session session : sessions) {
            assertThatIllegalStateException()
                .isThrownBy(session::close)
                .withMessageContaining("a call is still using");
          }
          assertThat(actionsRun).hasValue(0);
        };
    return fromAnotherThread ? () -> CompletableFuture.runAsync(attempt).join() : attempt;
  }

  @ParameterizedTest(name = "shared {0}, with an action {1}")
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void anArgumentOrAFieldKeepsItsSessionOpen(boolean shared, boolean withAction) {
    try (Session session = open(shared, withAction)) {
      Ptr<Integer> cell = session.copyOf(Integer.class, 7);
      Runnable attempt = failingToClose(List.of(session), shared);
      assertThat(READING.readAfter(cell, attempt)).isEqualTo(7);
      assertThat(READING.readSegmentAfter(cell.segment(), attempt)).isEqualTo(7);
      assertThat(READING.readHolderAfter(new Holder("x", cell), attempt)).isEqualTo(7);
      assertThat(
              READING.readAfter(
                  Session.global().copyOf(Integer.class, 8),
                  session.retain(Runnable.class, attempt)))
          .isEqualTo(8);
    }
    assertThat(actionsRun).hasValue(withAction ? 1 : 0);
  }

  @ParameterizedTest(name = "{0} sessions, shared {1}, with actions {2}")
  @CsvSource({
    "1, true, true",
    "1, true, false",
    "1, false, true",
    "1, false, false",
    "3, true, true",
    "3, true, false",
    "3, false, true",
    "3, false, false",
    "300, true, true",
    "300, true, false",
    "300, false, true",
    "300, false, false"
  })
  void theElementsOfAnArrayKeepAllTheirSessionsOpen(
      int count, boolean shared, boolean withActions) {
    List<Session> sessions = Stream.generate(() -> open(shared, withActions)).limit(count).toList();
    MemorySegment[] cells = new MemorySegment[2 * count];
    Arrays.setAll(cells, i -> sessions.get(i % count).allocateFrom(ValueLayout.JAVA_INT, 3));
    assertThat(READING.sumAfter(cells, cells.length, failingToClose(sessions, shared)))
        .isEqualTo(6L * count);
    assertThat(Errno.last()).as("EDOM").isEqualTo(33);
    assertThatThrownBy(() ->
            READING.sumAfter(
                cells,
                cells.length,
                () -> {
                  throw new ArithmeticException();
                }))
        .isInstanceOf(ArithmeticException.class);
    sessions.forEach(Session::close);
    assertThat(actionsRun).hasValue(withActions ? count : 0);
  }

  @Test
  void aFirstActionThatIsAddedDuringTheCallLetsNoMemoryBeFreed() {
    try (Session session = Session.shared()) {
      Runnable addAndAttempt =
          () -> {
            session.onClose(actionsRun::incrementAndGet);
            assertThatIllegalStateException().isThrownBy(session::close);
          };
      assertThat(READING.readAfter(session.copyOf(Integer.class, 7), addAndAttempt)).isEqualTo(7);
    }
    assertThat(actionsRun).hasValue(1);
  }

  @Test
  void anArenaOfTheJdkIsKeptOpenToo() {
    try (Arena arena = Arena.ofShared()) {
      MemorySegment[] cells = {arena.allocateFrom(ValueLayout.JAVA_INT, 3)};
      assertThat(
              READING.sumAfter(
                  cells, 1, () -> assertThatIllegalStateException().isThrownBy(arena::close)))
          .isEqualTo(3);
    }
  }

  @Test
  void unusableMemoryIsRefusedBeforeCRuns() {
    Session session = Session.confined();
    Ptr<Integer> cell = session.alloc(Integer.class);
    Runnable never = actionsRun::incrementAndGet;
    assertThatThrownBy(
            CompletableFuture.runAsync(() -> READING.readHolderAfter(new Holder("", cell), never))
                ::join)
        .cause()
        .isInstanceOf(WrongThreadException.class)
        .hasMessageContaining("field cell");
    session.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> READING.readAfter(cell, never))
        .withMessageStartingWith("Reading.readAfter, parameter 1: ");
    assertThatIllegalStateException()
        .isThrownBy(() -> READING.readHolderAfter(new Holder("", cell), never))
        .withMessageStartingWith("Reading.readHolderAfter, parameter 1, field cell: ");
    assertThatIllegalArgumentException()
        .isThrownBy(() ->
            READING.readHolderAfter(
                new Holder("", CTypes.INT.at(MemorySegment.ofArray(new int[1]))), never))
        .withMessageContaining("Java heap");
    assertThat(actionsRun).hasValue(0);
  }
}
