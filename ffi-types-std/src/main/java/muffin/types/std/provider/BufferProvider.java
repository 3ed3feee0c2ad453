package muffin.types.std.provider;

import java.nio.Buffer;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Aligned;
import muffin.types.std.memory.BufferPointer;

/** A {@link Buffer} as a pointer to its remaining elements. */
public final class BufferProvider extends StandardProvider {
  public BufferProvider() {
    super("buffer");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (!Buffer.class.isAssignableFrom(request.rawType())) {
      return Optional.empty();
    }
    Class<? extends Buffer> type = request.rawType().asSubclass(Buffer.class);
    Serde.Direction direction = Directions.take(request);
    Usage.Count count = Counts.take(request);
    Aligned aligned = request.take(Aligned.class).orElse(null);
    return Optional.of(
        Counts.counted(
            BufferPointer.of(
                type,
                request.as(BufferPointer.elementOf(type)).resolve(),
                request.place() == TypeRequest.Place.PARAMETER ? direction : Serde.Direction.IN_OUT,
                aligned == null ? 1 : aligned.value()),
            count));
  }
}
