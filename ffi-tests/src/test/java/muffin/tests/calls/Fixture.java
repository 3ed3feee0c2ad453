package muffin.tests.calls;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import muffin.core.Library;
import muffin.tests.support.CCompiler;

/** The library made from calls.c. */
final class Fixture {
  private Fixture() {}

  static <T> T bind(Class<T> type) {
    return Library.load(CCompiler.GCC.compile(Fixture.class, "calls.c")).bind(type);
  }

  /** Runs a task on many virtual threads, each with its number, and rethrows any failure. */
  static void onVirtualThreads(int count, IntConsumer task) {
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      IntStream.range(0, count)
          .mapToObj(n -> CompletableFuture.runAsync(() -> task.accept(n), threads))
          .toList()
          .forEach(CompletableFuture::join);
    }
  }
}
