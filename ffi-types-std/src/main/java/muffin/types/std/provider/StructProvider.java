package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeRequest;

/** A record as a struct. */
public final class StructProvider extends StandardProvider {
  public StructProvider() {
    super("struct");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (!request.rawType().isRecord()
        || OpaqueProvider.claims(request)
        || ComplexProvider.claims(request)
        || Int128Provider.claims(request)) {
      return Optional.empty();
    }
    return Optional.of(Records.struct(request, Names.take(request, "struct")));
  }
}
