package muffin.example.glib;

/** What a GLib function reported. */
public final class GLibException extends RuntimeException {
  private static final long serialVersionUID = 1;
  public final int domain;
  public final int code;

  GLibException(int domain, int code, String message) {
    super(message);
    this.domain = domain;
    this.code = code;
  }
}
