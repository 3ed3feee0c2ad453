package muffin.core.error;

import java.io.Serial;
import muffin.core.system.ErrorNumbers;

/**
 * Thrown when a C function reports failure through {@code errno}. The message reads like {@code
 * LibC.chdir failed: ENOENT (No such file or directory)}.
 */
public final class ErrnoException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  /** The value of errno. */
  private final int errno;

  /** Its name where it was thrown, as numbers differ between systems. */
  private final String errorName;

  /**
   * Creates an exception with the system's name and message for an error number.
   *
   * @param place what failed, such as {@code LibC.chdir}
   * @param errno the value of {@code errno} after the call; 0 if the function did not set it
   */
  public ErrnoException(String place, int errno) {
    super(place + " failed" + explain(errno));
    this.errno = errno;
    this.errorName = ErrorNumbers.name(errno);
  }

  /**
   * Returns the value of {@code errno} after the call.
   *
   * @return the number, which is 0 if the function did not set it
   */
  public int errno() {
    return errno;
  }

  /**
   * Returns the name that {@code errno.h} gives the number.
   *
   * @return a name such as {@code ENOENT}, or text such as {@code errno 4000} if it has none
   */
  public String errorName() {
    return errorName;
  }

  private static String explain(int errno) {
    if (errno == 0) {
      return " without setting errno";
    }
    String text = ErrorNumbers.text(errno);
    return ": " + ErrorNumbers.name(errno) + (text.isEmpty() ? "" : " (" + text + ")");
  }
}
