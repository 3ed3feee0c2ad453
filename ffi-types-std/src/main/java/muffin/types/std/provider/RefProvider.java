package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ref;
import muffin.api.spi.TypeRequest;

/** A {@link Ref} as a {@code T *} out or in-out parameter. */
public final class RefProvider extends StandardProvider {
  public RefProvider() {
    super("ref");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Ref.class) {
      return Optional.empty();
    }
    if (request.place() != TypeRequest.Place.PARAMETER) {
      throw new IllegalArgumentException(
          "a Ref can only be a parameter. Use Ptr, or @ByRef for a copy of the value.");
    }
    TypeRequest value = request.argument(Ref.class, 0);
    if (value.rawType() == void.class) {
      throw new IllegalArgumentException(
          "a Ref needs the type of its value. For void **, use Ref<MemorySegment>.");
    }
    return Optional.of(CTypes.ref(value.resolve(), Directions.take(request)));
  }
}
