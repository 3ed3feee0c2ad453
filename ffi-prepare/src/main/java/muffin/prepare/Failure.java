package muffin.prepare;

/** Ends the command with a message. Nothing has been written. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** 1 for a wrong declaration, and 2 for anything else. */
  final int status;

  Failure(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }
}
