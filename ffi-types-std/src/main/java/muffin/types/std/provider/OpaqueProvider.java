package muffin.types.std.provider;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.RecordComponent;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.shape.OpaqueShape;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Opaque;
import muffin.types.std.number.Spellings;

/** An {@link Opaque} record as a pointer to an incomplete type. */
public final class OpaqueProvider extends StandardProvider {
  public OpaqueProvider() {
    super("opaque");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.takeDeclared(Opaque.class).isEmpty()) {
      return Optional.empty();
    }
    Class<?> type = request.rawType();
    RecordComponent[] components =
        type.isRecord() ? type.getRecordComponents() : new RecordComponent[0];
    if (components.length != 1
        || (components[0].getType() != long.class
            && components[0].getType() != MemorySegment.class)) {
      throw new IllegalArgumentException(
          "an @Opaque type holds only an address. Declare it as record "
              + type.getSimpleName()
              + "(long address) {}.");
    }
    CType<?> address = request.component(components[0]).resolve();
    if (address.size() != Long.BYTES
        || !address.order().equals(ByteOrder.nativeOrder())
        || address.serde() instanceof Serde.InMemory<?>) {
      throw new IllegalArgumentException(
          "an address cannot be "
              + address
              + ". Remove the annotations from "
              + components[0].getName()
              + ".");
    }
    String name = Spellings.usual(Names.take(request, "struct"));
    String target = Objects.requireNonNullElse(Spellings.target(name), name);
    CType<?> pointer =
        components[0].getType() == long.class
            ? CTypes.address(new OpaqueShape(target))
            : CTypes.SEGMENT.withName(target + " *");
    return Optional.of(pointer.map(request.accessor(components[0]), request.constructor()));
  }

  static boolean claims(TypeRequest request) {
    return request.rawType().isAnnotationPresent(Opaque.class);
  }
}
