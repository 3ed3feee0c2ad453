package muffin.api.shape;

/** Checks and arithmetic that all shapes share. */
final class Shapes {
  /** Offsets are counted in bits, in a long. */
  static final long MAX_SIZE = 1L << 56;

  private Shapes() {}

  static void checkAlignment(long alignment) {
    if (alignment <= 0 || Long.bitCount(alignment) != 1 || alignment > 1 << 28) {
      throw new IllegalArgumentException(
          "an alignment must be a power of two, at most 2^28, but is " + alignment);
    }
  }

  static void checkComplete(Shape shape, String role) {
    if (shape instanceof OpaqueShape || shape instanceof FunctionShape) {
      throw new IllegalArgumentException(
          role + " cannot be " + shape + ", which has no size. Use a pointer to it.");
    }
  }

  static long alignUp(long value, long alignment) {
    return (value + alignment - 1) & -alignment;
  }

  static Shape copy(Shape shape, String name, long alignment) {
    return switch (shape) {
      case ScalarShape s -> new ScalarShape(name, s.kind(), s.size(), alignment, s.order());
      case PointerShape p -> new PointerShape(name, p.target(), alignment);
      case ArrayShape a -> new ArrayShape(name, a.element(), a.length(), alignment);
      case StructShape s ->
          new StructShape(name, s.isUnion(), s.members(), s.size(), alignment, s.rules());
      case OpaqueShape _ -> new OpaqueShape(name);
      case FunctionShape _ -> shape;
    };
  }
}
