package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import muffin.testkit.values.Printer;

/** Converts two values on several threads at once, which shows a serde that keeps state. */
public record ThreadLaw<T>(Specimen<T> specimen) {
  private static final int THREADS = 4;
  private static final int ROUNDS = 100;

  public void check(T first, T second) {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    try (ExecutorService threads = Executors.newFixedThreadPool(THREADS)) {
      List<Future<?>> results = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        T value = i % 2 == 0 ? first : second;
        results.add(
            threads.submit(() -> {
              start.await();
              convertOften(value);
              return value;
            }));
      }
      for (Future<?> result : results) {
        result.get();
      }
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      throw new AssertionError(
          "A serde must keep no state. "
              + (cause instanceof AssertionError ? cause.getMessage() : "A thread threw " + cause),
          cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while the threads ran", e);
    }
  }

  private void convertOften(T value) {
    for (int round = 0; round < ROUNDS; round++) {
      if (specimen.isInMemory()) {
        try (Arena arena = Arena.ofConfined()) {
          specimen.expectEqual(
              "Beside other threads, " + Printer.print(value) + " came back as",
              value,
              specimen.memory().read(specimen.written(value, arena), 0));
        }
      } else {
        new CallLaws<>(specimen).toC(value);
      }
    }
  }
}
