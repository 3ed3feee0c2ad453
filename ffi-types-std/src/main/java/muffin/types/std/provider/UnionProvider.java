package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeRequest;
import muffin.types.std.StandardTypes;
import muffin.types.std.Tagged;
import muffin.types.std.Union;

/** A {@link Union} of a sealed interface of records. */
public final class UnionProvider extends StandardProvider {
  public UnionProvider() {
    super("union");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Union.class) {
      return Optional.empty();
    }
    TypeRequest sealed = request.argument(Union.class, 0);
    if (sealed.rawType().isAnnotationPresent(Tagged.class)) {
      throw new IllegalArgumentException(
          sealed.rawType().getSimpleName()
              + " is @Tagged, and so a type by itself. Use it without Union.");
    }
    String given = Names.takeOfArgument(request, sealed);
    String name = given != null ? given : "union " + sealed.rawType().getSimpleName();
    return Optional.of(StandardTypes.union(name, SealedMembers.of(sealed), Records.rules(sealed)));
  }
}
