package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.View;
import muffin.api.spi.TypeRequest;

/** A {@link View} as a pointer to its struct. */
public final class ViewProvider extends StandardProvider {
  public ViewProvider() {
    super("view");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    boolean isView =
        request.rawType().isInterface() && View.class.isAssignableFrom(request.rawType());
    return isView ? Optional.of(request.view()) : Optional.empty();
  }
}
