package muffin.tests.soak;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import muffin.api.annotation.Symbol;
import muffin.core.Library;

/**
 * Makes many mixed calls from 8 platform and 10,000 virtual threads, in rounds, and fails if a
 * result is wrong or if memory grows once the first rounds have warmed the JVM up.
 */
public final class Soak {
  private static final int PLATFORM_THREADS = 8;
  private static final int VIRTUAL_THREADS = 10_000;
  private static final int ROUNDS = 10;
  private static final int WARM_UP_ROUNDS = 4;

  // One leaked block of malloc for each owned string of a full run would be 18 MiB.
  private static final long RESIDENT_SLACK_KIB = 8 * 1024;

  // This is room for late compilation. One stub for each fresh lambda would be hundreds of MiB.
  private static final long CODE_SLACK_KIB = 2 * 1024;

  interface Allocator {
    @Symbol("malloc_trim")
    int trim(long pad);
  }

  private record Use(long residentKib, long codeKib) {}

  private Soak() {}

  /** Takes the number of calls. */
  public static void main(String[] arguments) throws IOException {
    int calls = Integer.parseInt(arguments[0]);
    int perVirtualThread = Math.ceilDiv(calls, 2 * ROUNDS * VIRTUAL_THREADS);
    int perPlatformThread = Math.ceilDiv(calls, 2 * ROUNDS * PLATFORM_THREADS);
    Workload workload = new Workload();
    LongAdder made = new LongAdder();
    List<Use> uses = new ArrayList<>();
    IO.println("     calls  resident KiB  code cache KiB");
    try (ExecutorService platform = Executors.newFixedThreadPool(PLATFORM_THREADS);
        ExecutorService virtual = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int round = 0; round < ROUNDS; round++) {
        List<CompletableFuture<Void>> tasks = new ArrayList<>();
        CountDownLatch allStarted = new CountDownLatch(VIRTUAL_THREADS);
        for (int thread = 0; thread < VIRTUAL_THREADS + PLATFORM_THREADS; thread++) {
          boolean isVirtual = thread < VIRTUAL_THREADS;
          int first = thread * 7 + round;
          int count = isVirtual ? perVirtualThread : perPlatformThread;
          tasks.add(
              CompletableFuture.runAsync(
                  () -> {
                    work(workload, allStarted, first, count);
                    made.add(count);
                  },
                  isVirtual ? virtual : platform));
        }
        tasks.forEach(CompletableFuture::join);
        Use use = measure();
        uses.add(use);
        IO.println("%10d  %12d  %14d".formatted(made.sum(), use.residentKib(), use.codeKib()));
      }
    }
    judge(least(uses.subList(0, WARM_UP_ROUNDS)), least(uses));
  }

  /** Of the last three, since a round or two may be 10 MiB higher, and then fall back. */
  private static Use least(List<Use> uses) {
    List<Use> last = uses.subList(uses.size() - 3, uses.size());
    return new Use(
        last.stream().mapToLong(Use::residentKib).min().orElseThrow(),
        last.stream().mapToLong(Use::codeKib).min().orElseThrow());
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding moves a virtual thread between carriers.
  private static void work(Workload workload, CountDownLatch allStarted, int first, int count) {
    boolean isVirtual = Thread.currentThread().isVirtual();
    if (isVirtual) {
      allStarted.countDown();
    }
    try {
      allStarted.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    for (int i = 0; i < count; i++) {
      workload.call(first + i);
      if (isVirtual && i % 16 == 0) {
        Thread.yield();
      }
    }
  }

  /** What the JIT compiler has freed is first given back to the system. */
  private static Use measure() throws IOException {
    System.gc();
    Library.system().bind(Allocator.class).trim(0);
    long resident =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(line -> line.startsWith("VmRSS:"))
            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
            .findFirst()
            .orElseThrow();
    long code =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getName().startsWith("Code"))
            .mapToLong(pool -> pool.getUsage().getUsed())
            .sum();
    return new Use(resident, code / 1024);
  }

  private static void judge(Use warm, Use last) {
    long resident = last.residentKib() - warm.residentKib();
    long code = last.codeKib() - warm.codeKib();
    IO.println(
        "Every result was right. After warm-up: resident %+d KiB, code cache %+d KiB."
            .formatted(resident, code));
    if (resident > RESIDENT_SLACK_KIB || code > CODE_SLACK_KIB) {
      throw new AssertionError("memory is not flat");
    }
  }
}
