package muffin.api;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Native memory as a C array of several dimensions, of which the first is open. Every index is
 * checked. {@link Ptr#grid} makes one.
 *
 * @param <T> the Java type of the elements
 */
public final class Grid<T> {
  private final Ptr<T> elements;
  private final long[] dimensions;

  Grid(Ptr<T> elements, long[] dimensions) {
    this.elements = elements;
    this.dimensions = dimensions.clone();
    for (long dimension : this.dimensions) {
      if (dimension <= 0) {
        throw new IllegalArgumentException("a dimension must be positive, but is " + dimension);
      }
    }
  }

  /**
   * {@return a copy of an element}
   *
   * @param indices one for each dimension
   */
  public @Nullable T get(long... indices) {
    return elements.get(position(indices));
  }

  /**
   * {@return a pointer to one element, to write or view it}
   *
   * @param indices one for each dimension
   */
  public Ptr<T> at(long... indices) {
    return elements.slice(position(indices), 1);
  }

  /**
   * {@return the distance in bytes of an element from the first}
   *
   * @param indices one for each dimension
   */
  public long offsetOf(long... indices) {
    return position(indices) * elements.type().size();
  }

  private long position(long[] indices) {
    if (indices.length != dimensions.length + 1) {
      throw new IllegalArgumentException(
          "this grid takes " + (dimensions.length + 1) + " indices, but got " + indices.length);
    }
    long count = elements.count();
    long position = Objects.checkIndex(indices[0], count);
    for (int i = 0; i < dimensions.length; i++) {
      long index = Objects.checkIndex(indices[i + 1], dimensions[i]);
      if (index >= count || position > (count - 1 - index) / dimensions[i]) {
        throw new IndexOutOfBoundsException(
            "index "
                + Arrays.toString(indices)
                + " lies beyond the "
                + count
                + " elements of the memory");
      }
      position = position * dimensions[i] + index;
    }
    return position;
  }
}
