package muffin.api.shape;

/**
 * A type that is known by name alone: {@code void}, or a struct behind a pointer.
 *
 * @param name how C spells it
 */
public record OpaqueShape(String name) implements Shape {
  /** C's {@code void}. */
  public static final OpaqueShape VOID = new OpaqueShape("void");

  @Override
  public long size() {
    return 0;
  }

  @Override
  public long alignment() {
    return 1;
  }

  @Override
  public String toString() {
    return name;
  }
}
