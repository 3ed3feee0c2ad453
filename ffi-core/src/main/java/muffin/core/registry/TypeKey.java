package muffin.core.registry;

import muffin.api.spi.TypeRequest;
import org.jspecify.annotations.Nullable;

/** A Java type in a place: all that decides what the providers make of it. */
record TypeKey(JavaType type, TypeRequest.Place place) {

  // Written out, since the generated forms cost start-up time.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TypeKey that && place == that.place && type.equals(that.type);
  }

  @Override
  public int hashCode() {
    return type.hashCode() * 3 + place.hashCode();
  }
}
