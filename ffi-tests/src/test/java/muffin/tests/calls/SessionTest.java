package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.ref.Cleaner;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import muffin.api.Ptr;
import muffin.core.Library;
import muffin.core.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("portable")
class SessionTest {
  private final List<String> events = new CopyOnWriteArrayList<>();

  @Test
  void allActionsRunLastFirstThoughSomeThrow() {
    Session session = Session.confined();
    session.onClose(() -> events.add("first"));
    session.onClose(() -> {
      throw new ArithmeticException("second");
    });
    session.onClose(() -> events.add("third"));
    session.onClose(() -> {
      throw new AssertionError("fourth");
    });
    Throwable thrown = catchThrowable(session::close);
    assertThat(thrown).hasMessage("fourth");
    assertThat(thrown.getSuppressed()).extracting(Throwable::getMessage).containsExactly("second");
    assertThat(events).containsExactly("third", "first");
    assertThat(session.scope().isAlive()).isFalse();
  }

  interface LibC {
    long strlen(MemorySegment text);
  }

  @Test
  void anActionCanUseTheSessionAndAddAnother() {
    LibC libc = Library.system().bind(LibC.class);
    try (Session session = Session.shared()) {
      MemorySegment text = session.allocateFrom("four");
      session.onClose(() -> {
        events.add("length " + libc.strlen(text));
        session.onClose(() -> events.add("added"));
        assertThatIllegalStateException().isThrownBy(session::close);
      });
    }
    assertThat(events).containsExactly("length 4", "added");
  }

  @Test
  void aClosedSessionRefusesEverything() {
    Session session = Session.shared();
    session.close();
    assertThatIllegalStateException().isThrownBy(session::close);
    assertThatIllegalStateException().isThrownBy(() -> session.alloc(Integer.class));
    assertThatIllegalStateException().isThrownBy(() -> session.onClose(() -> {}));
    assertThatIllegalStateException().isThrownBy(() -> session.keepAlive(() -> {}));
  }

  @Test
  void aConfinedSessionRefusesOtherThreads() {
    try (Session session = Session.confined()) {
      session.onClose(() -> events.add("closed"));
      for (Runnable use :
          List.<Runnable>of(
              session::close, () -> session.allocate(1), () -> session.onClose(() -> {}))) {
        assertThatThrownBy(CompletableFuture.runAsync(use)::join)
            .hasCauseInstanceOf(WrongThreadException.class);
      }
      assertThat(events).isEmpty();
    }
  }

  @Test
  void ofManyThreadsThatCloseOneSucceeds() {
    Session session = Session.shared();
    session.onClose(() -> events.add("action"));
    Fixture.onVirtualThreads(
        50,
        _ -> {
          Throwable refused = catchThrowable(session::close);
          if (refused == null) {
            events.add("closed");
          } else {
            assertThat(refused).isInstanceOf(IllegalStateException.class);
          }
        });
    assertThat(events).containsExactly("action", "closed");
  }

  @Test
  void aBlockKeepsItOpenUntilItEndsInAnyWay() {
    Session session = Session.shared();
    session.keepAlive(() ->
        assertThatThrownBy(CompletableFuture.runAsync(session::close)::join)
            .hasMessageContaining("kept alive"));
    assertThatThrownBy(() ->
            session.keepAlive(() -> {
              throw new ArithmeticException();
            }))
        .isInstanceOf(ArithmeticException.class);
    session.close();
    assertThat(session.scope().isAlive()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAutomaticSessionClosesOnceItsMemoryIsUnreachable(boolean ownCleaner)
      throws InterruptedException {
    CountDownLatch closed = new CountDownLatch(1);
    Session session = ownCleaner ? Session.auto(Cleaner.create()) : Session.auto();
    session.onClose(closed::countDown);
    Ptr<Integer> cell = session.copyOf(Integer.class, 7);
    session = null;
    System.gc();
    assertThat(closed.await(50, TimeUnit.MILLISECONDS)).isFalse();
    assertThat(cell.get()).isEqualTo(7);
    cell = null;
    for (int i = 0; i < 100 && !closed.await(100, TimeUnit.MILLISECONDS); i++) {
      System.gc();
    }
    assertThat(closed.getCount()).isZero();
  }

  @Test
  void automaticAndGlobalSessionsCannotBeClosed() {
    assertThatThrownBy(Session.auto()::close).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(Session.global()::close).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aSessionOverAnAllocatorTakesZeroedMemoryFromIt() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment block = arena.allocate(64, 8).fill((byte) 1);
      try (Session session = Session.over(SegmentAllocator.slicingAllocator(block))) {
        session.onClose(() -> events.add("closed"));
        Ptr<Long> cell = session.alloc(Long.class);
        assertThat(cell.address()).isEqualTo(block.address());
        assertThat(cell.get()).isZero();
      }
      assertThat(events).containsExactly("closed");
    }
    try (Session onHeap = Session.over((size, _) -> MemorySegment.ofArray(new byte[(int) size]))) {
      assertThatIllegalArgumentException().isThrownBy(() -> onHeap.allocate(1));
    }
  }
}
