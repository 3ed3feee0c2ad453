package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeRequest;
import muffin.types.std.NeverNull;
import muffin.types.std.memory.Nulls;

/** {@code @NeverNull T}: any pointer, with NULL refused in both directions. */
public final class NeverNullProvider extends StandardProvider {
  public NeverNullProvider() {
    super("never-null");
  }

  @Override
  public Rank rank() {
    return Rank.WRAPPER;
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    return request.take(NeverNull.class).isEmpty()
        ? Optional.empty()
        : Optional.of(Nulls.neverNull(request.resolve()));
  }
}
