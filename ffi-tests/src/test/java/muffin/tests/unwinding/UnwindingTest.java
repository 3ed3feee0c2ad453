package muffin.tests.unwinding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Handle;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.NoReturn;
import muffin.api.annotation.OnException;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Unwinds;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;
import muffin.tests.unwinding.Jumps.Big;
import muffin.tests.unwinding.Jumps.Failure;
import muffin.tests.unwinding.Jumps.Fatal;
import muffin.types.std.CheckedBy;
import muffin.types.std.OutResult;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
@Tag("machine-code")
class UnwindingTest {
  private final Library library = Library.load(Jumps.library());
  private final Jumps c = library.bind(Jumps.class);
  private final Session session = Session.shared();

  @BeforeEach
  void keepAHandler() {
    c.keep(session.retain(Fatal.class, UnwindingTest::raise));
  }

  @AfterEach
  void cNeverGotControlBack() {
    session.close();
    assertThat(c.times_returned()).isZero();
  }

  @Test
  void theCallThrowsWhatTheCallbackThrewAndWorksAfterwards() {
    assertFails(3, () -> c.fail_if(3));
    assertThat(c.fail_if(0)).isEqualTo(42);
    assertFails(1, () -> c.fail_deep(300));
  }

  @Test
  void aLambdaMayThrowACheckedException() {
    IOException thrown = new IOException();
    assertThatThrownBy(() ->
            c.fail_with(
                _ -> {
                  throw thrown;
                },
                1))
        .isSameAs(thrown);
  }

  @Test
  void aCallbackThatReturnsIsAnError() {
    assertThatThrownBy(() -> c.fail_with(_ -> {}, 1))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("Fatal.fail", "@NoReturn", "returned");
  }

  @Test
  void soIsOneThatWasReleased() {
    Fatal released = session.retain(Fatal.class, UnwindingTest::raise);
    c.keep(released);
    FunctionPointers.release(released);
    assertThatThrownBy(() -> c.fail_if(1))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("Fatal.fail", "session had closed");
  }

  @Test
  void argumentsOnTheStackReachTheFunction() {
    assertThat(c.weigh(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, (byte) 18))
        .isEqualTo(IntStream.rangeClosed(1, 18).map(n -> n * n).sum());
    assertFails(2, () -> c.weigh(2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, (byte) 0));
  }

  @Test
  void variadicArgumentsOfEveryCountReachTheFunction() {
    List<Object> rest = new ArrayList<>();
    double sum = 0;
    for (int pairs = 0; pairs < 11; pairs++) {
      assertThat(c.sum_or_fail(0, pairs, rest.toArray())).isEqualTo(sum);
      assertFails(4, () -> c.sum_or_fail(4, rest.size() / 2, rest.toArray()));
      rest.addAll(List.of(pairs + 1, pairs + 0.5));
      sum += (pairs + 1) * (pairs + 0.5);
    }
  }

  @Test
  void argumentsOnTheStackReachTheCallback() {
    Jumps.Wide wide =
        (a, b, c, d, e, f, g, h, i, x, text) -> {
          throw new IllegalStateException(List.of(a, b, c, d, e, f, g, h, i, x, text).toString());
        };
    assertThatThrownBy(() -> c.fail_widely(wide))
        .hasMessage("[1, 2, 3, 4, 5, 6, 7, 8, 9, 0.25, ten]");
  }

  @Test
  void structsComeBackInRegistersAndInMemory() {
    Big in = new Big(new long[] {1, 2, 3, 4, 5});
    assertThat(c.pair_or_fail(0)).isEqualTo(new Jumps.Pair(7, 0.5));
    assertThat(c.big_or_fail(0, in).v()).containsExactly(1, 2, 3, 4, 6);
    assertFails(5, () -> c.pair_or_fail(5));
    assertFails(6, () -> c.big_or_fail(6, in));
  }

  @Test
  void aResultThatCNeverGaveIsNotChecked() {
    assertFails(1, () -> c.pointer_or_fail(1));
  }

  @Test
  void theCallCopiesBackAndLetsGoOfWhatItHeld() {
    int[] numbers = {0};
    Session held = Session.confined();
    MemorySegment memory = held.allocate(8);
    assertFails(1, () -> c.write_and_fail(numbers, "x".repeat(100_000), memory));
    assertThat(numbers).containsExactly(5);
    held.close();
    assertThat(memory.scope().isAlive()).isFalse();
  }

  @Test
  @SuppressWarnings("MustBeClosedChecker")
  void itLetsGoOfTheJdksArenasToo() {
    List<Arena> arenas = Stream.generate(Arena::ofShared).limit(5).toList();
    MemorySegment[] all =
        arenas.stream().map(arena -> arena.allocate(1)).toArray(MemorySegment[]::new);
    assertFails(1, () -> c.hold_and_fail(all));
    arenas.forEach(Arena::close);
    assertThat(all).noneMatch(segment -> segment.scope().isAlive());
  }

  @Test
  void aCallbackThatCGivesBackUnwindsWhenJavaCallsIt() {
    assertFails(3, () -> c.kept_handler().fail(3));
  }

  @Test
  void aCallbackOnASmallStackCanUnwind() {
    IntUnaryOperator step =
        code -> {
          try {
            return c.fail_if(code);
          } catch (Failure failure) {
            return -code;
          }
        };
    assertThat(step.applyAsInt(1)).isEqualTo(-1);
    assertThat(c.on_small_stack(step)).isEqualTo(-4);
  }

  @Test
  void aCallNearTheEndOfTheStackIsAnErrorAndNotTheEnd() {
    assertFails(1, () -> c.fail_if(1));
    assertThatThrownBy(this::failDeeperAndDeeper).isInstanceOf(StackOverflowError.class);
  }

  private void failDeeperAndDeeper() {
    try {
      c.fail_if(1);
    } catch (Failure expected) {
      descend(20);
    }
  }

  private void descend(int frames) {
    if (frames == 0) {
      failDeeperAndDeeper();
    } else {
      descend(frames - 1);
    }
  }

  interface Thing extends Handle {}

  @Unwinds
  interface Things {
    @CheckedBy("check")
    @OutResult
    @FreeWith("close_thing")
    Thing open_and_fail(int code);

    int things_open();

    default void check(int status) {
      assertThat(status).isEqualTo(42);
    }
  }

  @Test
  void noCheckRunsAndAnOwnedOutResultIsFreed() {
    Things things = library.bind(Things.class);
    try (Thing _ = things.open_and_fail(0)) {
      assertFails(2, () -> things.open_and_fail(2));
      assertThat(things.things_open()).isOne();
    }
  }

  @Test
  void onlyTheInnermostCallEndsAndEveryFinallyRuns() {
    List<String> events = new ArrayList<>();
    Fatal fatal =
        code -> {
          try {
            raise(code);
          } finally {
            events.add("callback");
          }
        };
    int result =
        c.through(
            n -> {
              try {
                return c.fail_with(fatal, n);
              } catch (Failure failure) {
                events.add(failure.getMessage());
                return 10;
              }
            },
            8);
    assertThat(result).isEqualTo(11);
    assertThat(events).containsExactly("callback", "code 8");
  }

  @Test
  void aCallbackMayMakeCallsThatReturnOrUnwindBeforeItThrows() {
    Fatal fatal =
        code -> {
          assertFails(9, () -> c.fail_if(9));
          raise(code + c.fail_if(0));
        };
    assertFails(43, () -> c.fail_with(fatal, 1));
  }

  @Test
  void anEarlierExceptionOfAnotherCallbackIsNotLost() {
    RuntimeException first = new ArithmeticException();
    assertThatThrownBy(() ->
            c.step_and_fail(_ -> {
              throw first;
            }))
        .isSameAs(first);
    assertThat(first.getSuppressed()).singleElement().isInstanceOf(Failure.class);
  }

  @Test
  void aSessionsErrorHandlerDoesNotTakeTheException() {
    List<Throwable> seen = new ArrayList<>();
    session.onCallbackError(seen::add);
    assertFails(1, () -> c.fail_if(1));
    assertThat(seen).isEmpty();
  }

  @Test
  void aFunctionPointerCanUnwind() {
    Jumps.Failing failing = c.failing_function();
    assertThat(failing.call(0)).isEqualTo(42);
    assertFails(7, () -> failing.call(7));
  }

  @Test
  void theRoundingModeIsRestored() {
    assertFails(1, c::round_up_and_fail);
    assertThat(c.rounds_to_nearest()).isOne();
  }

  interface Registers {
    @Unwinds
    int registers_lost();
  }

  @Test
  void everyRegisterThatACalleeKeepsIsRestored() {
    Registers probe =
        Library.load(CCompiler.GCC.compile(Jumps.class, "registers.c")).bind(Registers.class);
    assertThat(probe.registers_lost()).isZero();
  }

  @Test
  void manyVirtualThreadsUnwindAtOnce() throws Exception {
    List<Future<?>> threads = new ArrayList<>();
    try (ExecutorService executor = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int i = 1; i <= 50; i++) {
        int code = i;
        threads.add(
            executor.submit(() -> {
              for (int round = 0; round < 5; round++) {
                assertFails(code, () -> c.fail_if(code));
                LockSupport.parkNanos(1000);
              }
            }));
      }
    }
    for (Future<?> thread : threads) {
      thread.get();
    }
  }

  @Test
  void dataCanSayAllOfIt() {
    CType<MethodHandle> fatal =
        CTypes.function(CFunction.of(CTypes.VOID, CTypes.INT).with(CFunction.Trait.NO_RETURN));
    MethodHandle failWith =
        FunctionPointers.handle(
            library.symbol("fail_with"),
            CFunction.of(CTypes.INT, fatal, CTypes.INT).with(CFunction.Trait.UNWINDS));
    MethodHandle throwing =
        MethodHandles.dropArguments(
            MethodHandles.throwException(void.class, Failure.class).bindTo(new Failure(5)),
            0,
            int.class);
    assertFails(5, () -> failWith.invoke(throwing, 0));
  }

  interface Undecided {
    @NoReturn
    @OnException(1)
    int fail(int code);
  }

  interface Wrong {
    int fail_with(Fatal fatal, int code);

    @Unwinds
    @Critical
    int fail_if(int code);

    @Unwinds
    @Symbol("fail_with")
    int undecided(Undecided fatal, int code);

    @NoReturn
    void raise_error(long a, long b, long c, long d);
  }

  @Test
  void bindRefusesWhatCannotWork() {
    assertThatThrownBy(() -> library.bind(Wrong.class))
        .isInstanceOf(BindingException.class)
        .hasMessageContainingAll(
            "4 problems",
            "Wrong.fail_with, parameter 1: a @NoReturn callback",
            "Mark this function @Unwinds",
            "Wrong.fail_if: a @Critical function",
            "Undecided.fail: a @NoReturn callback gives C no result",
            "Wrong.raise_error: @NoReturn applies to the method of a callback");
  }

  record Handlers(Fatal fatal) {}

  interface Unmarked {
    void keep(Handlers handlers);
  }

  @Test
  void anUnmarkedCallRefusesALambdaThatItFindsInAStruct() {
    Unmarked unmarked = library.bind(Unmarked.class);
    assertThatThrownBy(() -> unmarked.keep(new Handlers(UnwindingTest::raise)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Unmarked.keep: Fatal.fail", "@Unwinds");
    unmarked.keep(new Handlers(session.retain(Fatal.class, code -> raise(-code))));
    assertFails(-2, () -> c.fail_if(2));
  }

  private static void raise(int code) {
    throw new Failure(code);
  }

  private static void assertFails(int code, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOf(Failure.class)
        .hasMessage("code " + code)
        .hasNoSuppressedExceptions();
  }
}
