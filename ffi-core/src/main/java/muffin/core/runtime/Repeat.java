package muffin.core.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The key under which a copy or a stub is found again, so that giving C the same value a million
 * times costs no more than giving it once.
 *
 * @param holder what will release it, by identity
 * @param type how it was made, by identity
 * @param value what it was made of
 */
record Repeat(Object holder, Object type, Object value) {
  // These are written out, since a record's own would spin classes when a callback first runs.

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Repeat that
        && holder == that.holder
        && type == that.type
        && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return 31 * System.identityHashCode(holder) + value.hashCode();
  }
}
