package muffin.tests.lifetimes;

import static muffin.tests.lifetimes.Fixture.tryToClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import muffin.api.Ptr;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.lifetimes.HoldsTest.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Once {@code close} has begun to act, no other thread's call runs or starts. */
@Tag("portable")
class ClosingTest {
  record Box(int tag, Ptr<Integer> cell) {}

  interface Api {
    MemorySegment same(MemorySegment pointer);

    @Symbol("same")
    MemorySegment addressOf(Runnable callback);

    Ptr<Integer> unboxed(Box box);

    int call_count();
  }

  private static final Api C = Fixture.bind(Api.class);

  private static <T> T onAnotherThread(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, job -> new Thread(job).start()).join();
  }

  private static List<Runnable> callsThatUse(Session session) {
    Ptr<Integer> cell = session.alloc(int.class);
    Runnable callback = session.retain(Runnable.class, () -> {});
    Api unloadable = Library.load(Fixture.file(), session).bind(Api.class);
    return List.of(
        () -> C.same(cell.segment()),
        () -> C.unboxed(new Box(0, cell)),
        () -> C.addressOf(callback),
        unloadable::call_count,
        () -> session.keepAlive(() -> {}));
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "OVER"})
  void aCallThatStartsWhileTheActionsRunIsRefused(Kind kind) {
    Session session = kind.open();
    List<Runnable> calls = callsThatUse(session);
    List<Throwable> outcomes = new ArrayList<>();
    session.onClose(() ->
        calls.forEach(call -> outcomes.add(onAnotherThread(() -> catchThrowable(call::run)))));
    session.close();
    assertThat(outcomes).hasSameSizeAs(calls).allMatch(IllegalStateException.class::isInstance);
  }

  @ParameterizedTest
  @EnumSource
  void theActionsThemselvesMayStillCallAndNobodyAfterThem(Kind kind) {
    Session session = kind.open();
    List<Runnable> calls = callsThatUse(session);
    session.onClose(() -> calls.forEach(Runnable::run));
    session.close();
    // The first two use only memory, and an allocator's memory outlives the session.
    calls.stream()
        .skip(kind == Kind.OVER ? 2 : 0)
        .forEach(call -> assertThatIllegalStateException().isThrownBy(call::run));
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "OVER"})
  void aSecondCloseFailsWhileTheFirstRunsTheActions(Kind kind) {
    Session session = kind.open();
    AtomicInteger runs = new AtomicInteger();
    List<Boolean> others = new ArrayList<>();
    session.onClose(runs::incrementAndGet);
    session.onClose(() ->
        others.addAll(List.of(tryToClose(session), onAnotherThread(() -> tryToClose(session)))));
    session.close();
    assertThat(others).containsExactly(false, false);
    assertThat(runs).hasValue(1);
  }

  @ParameterizedTest
  @EnumSource
  void aFailedCloseLeavesAllUsable(Kind kind) {
    Session session = kind.open();
    List<Runnable> calls = callsThatUse(session);
    AtomicInteger runs = new AtomicInteger();
    session.keepAlive(() -> {
      session.onClose(runs::incrementAndGet);
      assertThat(tryToClose(session)).isFalse();
    });
    calls.forEach(Runnable::run);
    assertThat(runs).hasValue(0);
    session.close();
    assertThat(runs).hasValue(1);
  }
}
