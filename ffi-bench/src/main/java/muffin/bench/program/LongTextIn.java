package muffin.bench.program;

/** A string in, as long as an SQL statement or a small document. */
public class LongTextIn extends TextIn {
  public LongTextIn() {
    super("0123456789".repeat(100));
  }
}
