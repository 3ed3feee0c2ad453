package muffin.core.service;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.VaList;

/** Gives {@link VaList} its C type. */
public final class VaListProvider implements TypeProvider {

  /** For {@link java.util.ServiceLoader}. */
  public VaListProvider() {}

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != VaList.class) {
      return Optional.empty();
    }
    if (request.place() != TypeRequest.Place.PARAMETER) {
      throw new IllegalArgumentException(
          "a va_list can only be a parameter: elsewhere it has another form on each platform."
              + " For a pointer to one, use MemorySegment.");
    }
    return Optional.of(VaList.type());
  }

  @Override
  public String name() {
    return "va-list";
  }

  @Override
  public Rank rank() {
    return Rank.FALLBACK;
  }
}
