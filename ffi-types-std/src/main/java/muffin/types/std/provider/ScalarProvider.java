package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.annotation.C;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.Platform;
import muffin.api.spi.TypeRequest;
import muffin.types.std.number.ScalarNames;
import muffin.types.std.number.Scalars;
import muffin.types.std.number.Spellings;

/** Primitives and big numbers, as the C type that {@code @C} names or else as their own width. */
public final class ScalarProvider extends StandardProvider {
  public ScalarProvider() {
    super("scalar");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    Class<?> type = request.rawType();
    boolean isBig =
        type.getName().equals("java.math.BigInteger")
            || type.getName().equals("java.math.BigDecimal");
    if (!type.isPrimitive() && !isBig) {
      return Optional.empty();
    }
    Optional<C> name = type == void.class ? Optional.empty() : request.take(C.class);
    if (name.isPresent()) {
      return Optional.of(named(type, name.get().value(), request.platform()));
    }
    return Optional.of(
        switch (type.getName()) {
          case "int" -> CTypes.INT;
          case "long" -> CTypes.LONG;
          case "void" -> CTypes.VOID;
          case "double" -> CTypes.DOUBLE;
          case "float" -> CTypes.FLOAT;
          case "boolean" -> CTypes.BOOLEAN;
          case "byte" -> CTypes.BYTE;
          case "short" -> CTypes.SHORT;
          case "char" -> CTypes.CHAR;
          default ->
              throw new IllegalArgumentException(
                  type.getSimpleName()
                      + " has no size of its own. Name one, as in @C(\"__int128\") BigInteger or @C(\"long double\") BigDecimal.");
        });
  }

  private static CType<?> named(Class<?> type, String name, Platform platform) {
    String meant = ScalarNames.withoutTypedef(name, platform);
    String target = meant.indexOf('*') < 0 ? null : Spellings.target(Spellings.usual(meant));
    if (target == null) {
      return Scalars.of(type, ScalarNames.shape(name, platform), platform);
    }
    if (type != long.class) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " cannot hold the pointer "
              + name
              + ". Use MemorySegment, Ptr or long.");
    }
    return CTypes.address(new OpaqueShape(target));
  }
}
