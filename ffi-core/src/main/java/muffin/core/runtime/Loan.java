package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.locks.LockSupport;

/** A scope that closes with a call, for the pointers into its copies that callbacks get. */
@SuppressWarnings({"restricted", "MustBeClosedChecker"})
final class Loan implements Runnable {
  private final Arena arena;

  /** All memory, in that scope. */
  final MemorySegment memory;

  Loan(boolean isShared) {
    arena = isShared ? Arena.ofShared() : Arena.ofConfined();
    memory = Memory.ALL.reinterpret(arena, null);
  }

  /**
   * Ends the loan. Another thread may have given such a pointer to a call, which must end first.
   */
  @Override
  public void run() {
    while (true) {
      try {
        arena.close();
        return;
      } catch (IllegalStateException inUse) {
        LockSupport.parkNanos(100_000);
      }
    }
  }
}
