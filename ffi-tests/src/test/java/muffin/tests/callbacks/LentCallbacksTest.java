package muffin.tests.callbacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import muffin.core.FunctionPointers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("portable")
class LentCallbacksTest {
  private static final Hooks HOOKS = Hooks.bind();

  @Test
  void freshLambdasShareOneStub() {
    Set<Long> addresses = new HashSet<>();
    for (int i = 0; i < 200_000; i++) {
      int captured = i;
      addresses.add(HOOKS.addressOf(n -> n + captured));
    }
    assertThat(addresses).hasSize(1);
  }

  @Test
  void aCallbackMayCallTheFunctionThatCalledIt() {
    assertThat(triangle(30)).isEqualTo(465);
  }

  private static int triangle(int n) {
    return n == 0 ? 0 : HOOKS.apply(m -> triangle(m) + n, n - 1);
  }

  @Test
  void anOuterCallbackIsStillItselfAfterAnInnerCall() {
    int[] outer = {1, 2, 3};
    HOOKS.applyToEach(
        n -> {
          int[] inner = {n, n};
          HOOKS.applyToEach(m -> m * 10, inner, 2);
          return inner[0] + inner[1];
        },
        outer,
        3);
    assertThat(outer).containsExactly(20, 40, 60);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachThreadGetsItsOwnCallback(boolean virtual) throws Exception {
    List<Callable<Long>> tasks = new ArrayList<>();
    for (int task = 0; task < 16; task++) {
      int own = task;
      tasks.add(() ->
          IntStream.range(0, 2000)
              .filter(i -> HOOKS.apply(n -> n * 16 + own, i) != i * 16 + own)
              .count());
    }
    try (ExecutorService threads =
        virtual ? Executors.newVirtualThreadPerTaskExecutor() : Executors.newFixedThreadPool(8)) {
      for (Future<Long> wrong : threads.invokeAll(tasks)) {
        assertThat(wrong.get()).isZero();
      }
    }
  }

  @Test
  void noCallFromEightThreadsOfCIsLostAndTheyLeaveTheJvmAsTheyEnd() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    long sum =
        HOOKS.applyOnThreads(
            n -> {
              threads.add(Thread.currentThread());
              return n;
            },
            8,
            5000);
    assertThat(sum).isEqualTo(8L * 4999 * 5000 / 2);
    assertThat(threads).hasSize(8).allMatch(Thread::isDaemon).noneMatch(Thread::isAlive);
  }

  @Test
  @Tag("machine-code")
  void aThreadOfCMayCallBackFromADestructorOfItsOwn() {
    Map<Integer, Thread> threads = new ConcurrentHashMap<>();
    HOOKS.applyAsThreadEnds(n -> {
      threads.put(n, Thread.currentThread());
      return 0;
    });
    assertThat(threads).containsOnlyKeys(1, 2);
    assertThat(threads.values()).noneMatch(Thread::isAlive);
  }

  @Test
  void nullIsNull() {
    assertThat(HOOKS.addressOf(null)).isZero();
    HOOKS.keep(null);
    assertThat(HOOKS.keptNow()).isNull();
  }

  @Test
  void aSentinelGoesToCAsItsNumberAndCannotBeCalled() {
    Hooks.Step transientMark = FunctionPointers.sentinel(Hooks.Step.class, -1);
    assertThat(HOOKS.addressOf(transientMark)).isEqualTo(-1);
    HOOKS.keep(transientMark);
    assertThat(HOOKS.keptNow()).isEqualTo(transientMark);
    assertThatIllegalStateException()
        .isThrownBy(() -> transientMark.take(0))
        .withMessageContaining("sentinel -1");
  }

  @Test
  void aFunctionFromCIsCallableAndGoesBackAsTheSameAddress() throws IOException {
    Hooks.Step negate = HOOKS.negation();
    assertThat(negate.take(5)).isEqualTo(-5);
    assertThat(HOOKS.isNegation(negate)).isTrue();
    assertThat(negate)
        .isEqualTo(HOOKS.negation())
        .isNotEqualTo(
            FunctionPointers.at(IntUnaryOperator.class, FunctionPointers.addressOf(negate)));
    assertThat(
            FunctionPointers.at(IntUnaryOperator.class, FunctionPointers.addressOf(negate))
                .andThen(n -> n + 1)
                .applyAsInt(3))
        .isEqualTo(-2);
  }
}
