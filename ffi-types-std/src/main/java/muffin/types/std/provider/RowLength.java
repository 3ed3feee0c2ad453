package muffin.types.std.provider;

import java.lang.annotation.Annotation;
import java.util.Arrays;
import muffin.api.annotation.Length;
import org.jspecify.annotations.Nullable;

/** What is left of a {@link Length} for the rows of an array. */
final class RowLength implements Length {
  @SuppressWarnings("ImmutableAnnotationChecker") // Only copies leave.
  private final int[] lengths;

  RowLength(int[] lengths) {
    this.lengths = lengths;
  }

  @Override
  public int[] value() {
    return lengths.clone();
  }

  @Override
  public Class<Length> annotationType() {
    return Length.class;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Length that && Arrays.equals(lengths, that.value());
  }

  /** The formula is that of {@link Annotation#hashCode}. */
  @Override
  public int hashCode() {
    return (127 * "value".hashCode()) ^ Arrays.hashCode(lengths);
  }

  @Override
  public String toString() {
    return "@Length(" + Arrays.toString(lengths).replace('[', '{').replace(']', '}') + ")";
  }
}
