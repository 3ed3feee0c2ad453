package muffin.types.std.provider;

import java.lang.foreign.MemorySegment;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.annotation.C;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Raw;
import muffin.types.std.memory.OneWaySegment;
import muffin.types.std.number.ScalarNames;

/** A MemorySegment as {@code void *}, or as the pointer type that {@code @C} names. */
public final class SegmentProvider extends StandardProvider {
  public SegmentProvider() {
    super("segment");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != MemorySegment.class || request.peek(Raw.class).isPresent()) {
      return Optional.empty();
    }
    Serde.Direction direction = Directions.take(request);
    boolean isOneWay =
        direction != Serde.Direction.IN_OUT && request.place() == TypeRequest.Place.PARAMETER;
    CType<?> type = isOneWay ? OneWaySegment.of(direction) : CTypes.SEGMENT;
    Optional<C> name = request.take(C.class);
    if (name.isPresent()) {
      // Windows passes pointers as LPARAM and the like.
      if (ScalarNames.find(name.get().value(), request.platform()) != null
          && !ScalarNames.isOfWindows(name.get().value())) {
        throw new IllegalArgumentException(
            "a MemorySegment is a pointer, which "
                + name.get().value()
                + " is not. Add a * to the name.");
      }
      type = type.withName(name.get().value());
    }
    return Optional.of(Counts.counted(type, Counts.take(request)));
  }
}
