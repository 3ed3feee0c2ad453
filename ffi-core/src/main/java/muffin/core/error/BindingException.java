package muffin.core.error;

import java.util.List;

/**
 * Declarations that Muffin cannot bind. It lists every problem, each with its place, cause and fix.
 */
public final class BindingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The problems, in the order that they were found. */
  private final String[] problems;

  /**
   * Makes one.
   *
   * @param attempt what could not be done, such as {@code bind Zlib to libz.so.1}
   * @param problems what stood in the way
   */
  public BindingException(String attempt, List<String> problems) {
    super(
        "Cannot "
            + attempt
            + ": "
            + problems.size()
            + (problems.size() == 1 ? " problem\n  " : " problems\n  ")
            + String.join("\n  ", problems));
    this.problems = problems.toArray(new String[0]);
  }

  /** {@return the problems, one line each} */
  public List<String> problems() {
    return List.of(problems);
  }
}
