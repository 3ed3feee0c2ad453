package muffin.tests.lifetimes;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import muffin.core.Library;
import muffin.tests.support.CCompiler;

/** The library of these tests, and ways to close and collect. */
final class Fixture {
  private Fixture() {}

  static Path file() {
    return CCompiler.GCC.compile(Fixture.class, "lifetimes.c", "-pthread");
  }

  static <T> T bind(Class<T> type) {
    return Library.load(file()).bind(type);
  }

  static boolean tryToClose(AutoCloseable session) {
    try {
      session.close();
      return true;
    } catch (IllegalStateException inUse) {
      return false;
    } catch (Exception other) {
      throw new AssertionError(other);
    }
  }

  /** Collects, and gives the cleaners a moment. */
  static void collect() {
    WeakReference<Object> garbage = new WeakReference<>(new Object());
    while (!garbage.refersTo(null)) {
      System.gc();
    }
    LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
  }

  static boolean collectUntil(BooleanSupplier done) {
    Instant end = Instant.now().plusSeconds(20);
    for (int round = 0;
        !done.getAsBoolean() && (round < 30 || Instant.now().isBefore(end));
        round++) {
      long start = System.nanoTime();
      collect();
      // Where a collection takes seconds, the cleaner's thread must get its turn too.
      if (round > 1) {
        LockSupport.parkNanos(System.nanoTime() - start);
      }
    }
    return done.getAsBoolean();
  }
}
