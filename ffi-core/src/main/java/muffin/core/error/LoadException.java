package muffin.core.error;

import java.io.Serial;
import java.util.List;

/** Thrown when a C library cannot be loaded. Its message lists each place tried, and why not. */
public final class LoadException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  /** One line for each place tried. */
  private final String[] attempts;

  /**
   * Creates an exception whose message has one line for each place tried.
   *
   * @param library the name or path that was asked for
   * @param attempts each place tried, followed by the reason that it did not serve
   * @param advice what to do about it
   */
  public LoadException(String library, List<String> attempts, String advice) {
    super(message(library, attempts, advice));
    this.attempts = attempts.toArray(new String[0]);
  }

  /**
   * Returns each place tried, in order, followed by the reason that it did not serve.
   *
   * @return an immutable list, which is empty if the name itself was refused
   */
  public List<String> attempts() {
    return List.of(attempts);
  }

  private static String message(String library, List<String> attempts, String advice) {
    StringBuilder text = new StringBuilder("Cannot load ").append(library).append(". ");
    text.append(advice);
    if (!attempts.isEmpty()) {
      text.append("\nTried:");
    }
    for (String attempt : attempts) {
      text.append("\n  ").append(attempt);
    }
    return text.toString();
  }
}
