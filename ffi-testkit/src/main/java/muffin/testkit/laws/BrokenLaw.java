package muffin.testkit.laws;

/** A failure that names its law, and lacks only the seed. */
public final class BrokenLaw extends AssertionError {
  private static final long serialVersionUID = 1;

  BrokenLaw(String message, Throwable cause) {
    super(message, cause);
  }
}
