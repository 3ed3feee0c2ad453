package muffin.types.std.provider;

import muffin.api.Serde;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.api.spi.TypeRequest;

/** Reads {@link In} and {@link Out}. */
final class Directions {
  private Directions() {}

  static Serde.Direction take(TypeRequest request) {
    boolean in = request.take(In.class).isPresent();
    boolean out = request.take(Out.class).isPresent();
    if (request.place() == TypeRequest.Place.PARAMETER) {
      return in == out ? Serde.Direction.IN_OUT : in ? Serde.Direction.IN : Serde.Direction.OUT;
    }
    if (in || out) {
      throw new IllegalArgumentException("@In and @Out apply only to a parameter. Leave it out.");
    }
    return Serde.Direction.IN;
  }
}
