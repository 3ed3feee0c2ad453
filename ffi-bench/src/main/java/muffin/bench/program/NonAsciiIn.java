package muffin.bench.program;

/** A string in, of 33 characters that take one, two and three bytes. */
public class NonAsciiIn extends TextIn {
  public NonAsciiIn() {
    super("Grüße aus Köln, Αθήνα und 東京 2024");
  }
}
