package muffin.core.error;

import java.io.Serial;
import muffin.core.system.ErrorNumbers;

/**
 * Thrown when a C function reports failure through the system's last error: {@code GetLastError} on
 * Windows, and errno elsewhere. The message reads like {@code Kernel32.DeleteFileW failed: error 5
 * (Access is denied)}.
 */
public final class LastErrorException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  /** The last error. */
  private final int code;

  /**
   * Creates an exception with the system's message for an error.
   *
   * @param place what failed, such as {@code Kernel32.DeleteFileW}
   * @param code the last error; on Windows, also a status or an {@code HRESULT} that was returned
   */
  public LastErrorException(String place, int code) {
    super(
        place
            + " failed"
            + (code == 0 ? " without setting an error" : ": " + ErrorNumbers.lastError(code)));
    this.code = code;
  }

  /** {@return the last error after the call, which is 0 if the function did not set it} */
  public int code() {
    return code;
  }
}
