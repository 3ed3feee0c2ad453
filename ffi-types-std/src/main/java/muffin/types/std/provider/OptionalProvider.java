package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeRequest;
import muffin.types.std.memory.Nulls;

/** An {@link Optional} of any pointer, which is empty for NULL. */
public final class OptionalProvider extends StandardProvider {
  public OptionalProvider() {
    super("optional");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    return request.rawType() == Optional.class
        ? Optional.of(Nulls.optional(request.content(Optional.class, 0).resolve()))
        : Optional.empty();
  }
}
