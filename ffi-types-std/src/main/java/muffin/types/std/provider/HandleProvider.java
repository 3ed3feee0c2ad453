package muffin.types.std.provider;

import java.util.Objects;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Handle;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Consumed;
import muffin.types.std.number.Spellings;

/** An interface that extends {@link Handle}, as a pointer to an incomplete type. */
public final class HandleProvider extends StandardProvider {
  public HandleProvider() {
    super("handle");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    Class<?> type = request.rawType();
    if (!type.isInterface() || !Handle.class.isAssignableFrom(type)) {
      return Optional.empty();
    }
    String given = Names.take(request);
    String name =
        Spellings.usual(
            given != null
                ? given
                : type == Handle.class ? "void" : "struct " + type.getSimpleName());
    return Optional.of(
        CTypes.handle(
            type.asSubclass(Handle.class),
            Objects.requireNonNullElse(Spellings.target(name), name),
            request.take(Consumed.class).isPresent()));
  }
}
