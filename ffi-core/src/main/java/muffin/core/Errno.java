package muffin.core;

import muffin.core.runtime.Errnos;
import muffin.core.system.NativeAccess;

/** C's errno, as the last call left it. */
public final class Errno {
  private Errno() {}

  /**
   * {@return errno after this thread's last call to a function marked {@code @SetsErrno} or
   * {@code @FailsWith}} It is 0 if that call set none, and nothing that Java does changes it. A
   * virtual thread has its own.
   */
  public static int last() {
    NativeAccess.require();
    return Errnos.last();
  }
}
