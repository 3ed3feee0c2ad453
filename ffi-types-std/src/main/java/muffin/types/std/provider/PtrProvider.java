package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.spi.TypeRequest;

/** A {@link Ptr} as {@code T *} into native memory. */
public final class PtrProvider extends StandardProvider {
  public PtrProvider() {
    super("ptr");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Ptr.class) {
      return Optional.empty();
    }
    return Optional.of(
        Counts.counted(CTypes.ptr(request.argument(Ptr.class, 0).pointee()), Counts.take(request)));
  }
}
