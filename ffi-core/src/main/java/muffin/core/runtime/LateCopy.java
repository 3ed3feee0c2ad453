package muffin.core.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The scratch of a call that is still running, which is copied as that call ends. Whoever holds its
 * monitor may read the scratch itself, for as long as there is no copy.
 */
final class LateCopy {
  private @Nullable ScratchCopy copy;

  private LateCopy() {}

  static LateCopy of(Frame call) {
    synchronized (call) {
      LateCopy known = call.lateCopy;
      if (known != null) {
        return known;
      }
      LateCopy late = new LateCopy();
      call.lateCopy = late;
      call.whenDone(() -> late.take(call));
      return late;
    }
  }

  /** The copy, once the call has ended. */
  synchronized @Nullable ScratchCopy copy() {
    return copy;
  }

  private synchronized void take(Frame call) {
    call.lateCopy = null;
    copy = new ScratchCopy(call.regions());
  }
}
