package muffin.types.std.provider;

import java.lang.foreign.MemorySegment;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Raw;
import muffin.types.std.StandardTypes;

/** A {@link Raw} MemorySegment as inline bytes. */
public final class RawProvider extends StandardProvider {
  public RawProvider() {
    super("raw");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    Optional<Raw> raw =
        request.rawType() == MemorySegment.class ? request.take(Raw.class) : Optional.empty();
    if (raw.isEmpty()) {
      return Optional.empty();
    }
    if (request.place() != TypeRequest.Place.MEMORY) {
      throw new IllegalArgumentException(
          "C does not pass an array by value. Add @ByRef for a pointer to the bytes, or put them in a record.");
    }
    return Optional.of(StandardTypes.raw(raw.get().value()));
  }
}
