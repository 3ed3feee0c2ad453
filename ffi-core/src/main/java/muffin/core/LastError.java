package muffin.core;

import muffin.core.runtime.Errnos;
import muffin.core.system.NativeAccess;

/** The system's last error: {@code GetLastError} on Windows, and errno elsewhere. */
public final class LastError {
  private LastError() {}

  /**
   * {@return the last error after this thread's last call to a function marked
   * {@code @SetsLastError}} It is 0 if that call set none, and nothing that Java does changes it. A
   * virtual thread has its own. Where it is errno, it is the same as {@link Errno#last}.
   */
  public static int last() {
    NativeAccess.require();
    return Errnos.lastError();
  }
}
