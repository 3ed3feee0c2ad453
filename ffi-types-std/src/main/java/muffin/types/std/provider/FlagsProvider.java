package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Flags;

/** {@link Flags} as the bits of an integer. */
public final class FlagsProvider extends StandardProvider {
  public FlagsProvider() {
    super("flagset");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    return request.rawType() == Flags.class ? Optional.of(Enums.flags(request)) : Optional.empty();
  }
}
