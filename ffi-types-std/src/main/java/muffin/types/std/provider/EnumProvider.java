package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeRequest;
import muffin.types.std.OpenEnum;

/** An enum, or an {@link OpenEnum} of one, as a C enum. */
public final class EnumProvider extends StandardProvider {
  public EnumProvider() {
    super("enum");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType().isEnum()) {
      return Optional.of(Enums.closed(request));
    }
    return request.rawType() == OpenEnum.class
        ? Optional.of(Enums.open(request))
        : Optional.empty();
  }
}
