package muffin.api.shape;

/**
 * A pointer.
 *
 * @param name its {@code typedef} name, or empty
 * @param target what it points to. A struct or union is kept by name alone, as an {@link
 *     OpaqueShape}, so that a type that points to itself is still finite data.
 * @param alignment a power of two
 */
public record PointerShape(String name, Shape target, long alignment) implements Shape {
  /** C's {@code void *}. */
  public static final PointerShape VOID = to(OpaqueShape.VOID);

  /** Reduces a struct or union to its name. */
  public PointerShape {
    Shapes.checkAlignment(alignment);
    if (target instanceof StructShape struct) {
      target = new OpaqueShape(struct.name().isEmpty() ? "void" : struct.name());
    }
  }

  /**
   * {@return a plain pointer}
   *
   * @param target what it points to
   */
  public static PointerShape to(Shape target) {
    return new PointerShape("", target, Long.BYTES);
  }

  @Override
  public long size() {
    return Long.BYTES;
  }

  @Override
  public String toString() {
    return declare("");
  }
}
