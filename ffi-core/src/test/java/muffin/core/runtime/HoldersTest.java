package muffin.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoldersTest {
  private static final int MARK = Integer.MIN_VALUE / 2;
  private static final int ENOUGH = Holders.USES_TO_FAVOUR;

  private final Holders holders = new Holders() {};

  @Test
  void theFavouritesHoldsLeaveTheCountAlone() {
    use(holders, ENOUGH);
    int idle = holders.count();
    assertThat(holders.enter()).isNotNegative();
    assertThat(holders.count()).isEqualTo(idle);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, ENOUGH - 3, ENOUGH - 2, ENOUGH - 1, ENOUGH, ENOUGH + 1})
  void nobodyIsShutOutUntilTheLastOfNestedHoldsEnds(int earlierUses) throws Exception {
    for (boolean isByAnother : new boolean[] {false, true}) {
      Holders nested = new Holders() {};
      Callable<Integer> closing =
          () -> isByAnother ? elsewhere(() -> nested.shutOut(MARK)) : nested.shutOut(MARK);
      use(nested, earlierUses);
      for (int i = 0; i < 3; i++) {
        assertThat(nested.enter()).isNotNegative();
      }
      for (int i = 0; i < 3; i++) {
        assertThat(closing.call()).isPositive();
        // The failure changed nothing.
        assertThat(nested.enter()).isNotNegative();
        nested.leave();
        nested.leave();
      }
      assertThat(closing.call()).isZero();
      assertThat(nested.enter()).isNegative();
      nested.leave();
      assertThat(nested.count()).isEqualTo(MARK);
    }
  }

  @Test
  void anotherThreadsHoldCountsBesideAnIdleFavourite() throws Exception {
    try (ExecutorService other = Executors.newSingleThreadExecutor()) {
      use(holders, ENOUGH);
      assertThat(other.submit(holders::enter).get()).isNotNegative();
      assertThat(holders.shutOut(MARK)).isPositive();
      other.submit(holders::leave).get();
      assertThat(holders.shutOut(MARK)).isZero();
    }
  }

  @Test
  void aFavouriteThatHasEndedIsDismissed() throws InterruptedException {
    Thread.ofVirtual().start(() -> use(holders, ENOUGH)).join();
    assertThat(holders.shutOut(MARK)).isZero();
  }

  @Test
  void thoseWhoAreShutOutFavourNobody() {
    assertThat(holders.shutOut(MARK)).isZero();
    for (int i = 0; i < 2 * ENOUGH; i++) {
      assertThat(holders.enter()).isNegative();
      holders.leave();
    }
    assertThat(holders.count()).isEqualTo(MARK);
  }

  /** Without the fence of a dismissal, two processors soon fail this. */
  @Test
  void theFavouriteNeverHoldsWhatIsClosed() throws Exception {
    AtomicReference<Holders> hot = new AtomicReference<>();
    long end = System.nanoTime() + Long.getLong("muffin.race.millis", 2000) * 1_000_000;
    try (ExecutorService other = Executors.newSingleThreadExecutor()) {
      Future<Integer> misuses = other.submit(() -> holdUntilShutOut(hot, end));
      while (!misuses.isDone()) {
        Holders next = hot.getAndSet(null);
        while (next != null && next.shutOut(MARK) != 0) {
          Thread.onSpinWait();
        }
        Thread.onSpinWait();
      }
      assertThat(misuses.get()).isZero();
    }
  }

  private static int holdUntilShutOut(AtomicReference<Holders> hot, long end) {
    int misuses = 0;
    do {
      Holders next = new Holders() {};
      use(next, ENOUGH);
      hot.set(next);
      while (next.enter() >= 0) {
        misuses += next.count() < 0 ? 1 : 0;
        next.leave();
      }
    } while (System.nanoTime() - end < 0);
    return misuses;
  }

  private static void use(Holders used, int times) {
    for (int i = 0; i < times; i++) {
      used.enter();
      used.leave();
    }
  }

  private static int elsewhere(Callable<Integer> task) throws Exception {
    try (ExecutorService other = Executors.newSingleThreadExecutor()) {
      return other.submit(task).get();
    }
  }
}
