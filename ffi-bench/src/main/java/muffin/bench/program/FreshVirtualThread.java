package muffin.bench.program;

import muffin.bench.peer.Ffm;
import muffin.bench.peer.Muffin;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Starts virtual threads that each pass one string to C. The time includes the thread's own. */
@OperationsPerInvocation(FreshVirtualThread.THREADS)
public class FreshVirtualThread extends Contest {
  static final int THREADS = 256;

  String text = TEXT;

  @Benchmark
  public long muffin() throws InterruptedException {
    return inFreshThreads(() -> Muffin.CALLS.textLength(text));
  }

  @Benchmark
  public long ffm() throws InterruptedException {
    return inFreshThreads(() -> Ffm.textLength(text));
  }

  /** The threads alone, with no call to C. */
  @Benchmark
  public long idle() throws InterruptedException {
    return inFreshThreads(() -> text.length());
  }

  private interface Work {
    long run() throws Throwable;
  }

  private static long inFreshThreads(Work work) throws InterruptedException {
    Thread[] threads = new Thread[THREADS];
    long[] results = new long[THREADS];
    for (int i = 0; i < THREADS; i++) {
      int slot = i;
      threads[i] =
          Thread.startVirtualThread(() -> {
            try {
              results[slot] = work.run();
            } catch (Throwable e) {
              throw new IllegalStateException(e);
            }
          });
    }
    long sum = 0;
    for (int i = 0; i < THREADS; i++) {
      threads[i].join();
      sum += results[i];
    }
    return sum;
  }
}
