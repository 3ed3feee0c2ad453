package muffin.header.mapping;

/** Says why something has no sound Java form. It ends up as a line of the summary. */
final class UnmappableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;

  UnmappableException(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  String reason() {
    return reason;
  }
}
