package muffin.api.shape;

/**
 * Elements stored side by side.
 *
 * @param name its {@code typedef} name, or empty
 * @param element the type of each element
 * @param length how many there are, or {@link #FLEXIBLE}
 * @param alignment a power of two
 */
public record ArrayShape(String name, Shape element, long length, long alignment) implements Shape {
  /** The length of {@code T name[]}, which adds nothing to the size of its struct. */
  public static final long FLEXIBLE = -1;

  /** Refuses an array that C would refuse. */
  public ArrayShape {
    Shapes.checkAlignment(alignment);
    Shapes.checkComplete(element, "an array element");
    if (length < FLEXIBLE || length > Shapes.MAX_SIZE / Math.max(1, element.size())) {
      throw new IllegalArgumentException("an array cannot have " + length + " elements");
    }
    if (element.size() % element.alignment() != 0) {
      throw new IllegalArgumentException(
          "the size of "
              + element.declare("")
              + " is not a multiple of its alignment, so it"
              + " cannot be an array element. Wrap it in an aligned struct.");
    }
  }

  /**
   * {@return an array that is aligned as its elements are}
   *
   * @param element the type of each element
   * @param length how many there are, or {@link #FLEXIBLE}
   */
  public static ArrayShape of(Shape element, long length) {
    return new ArrayShape("", element, length, element.alignment());
  }

  /** {@return whether the length is left open} */
  public boolean isFlexible() {
    return length == FLEXIBLE;
  }

  @Override
  public long size() {
    return isFlexible() ? 0 : length * element.size();
  }

  @Override
  public String toString() {
    return declare("");
  }
}
