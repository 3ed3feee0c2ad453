package muffin.example.provider;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.UUID;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.api.shape.ArrayShape;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;

/** A UUID as {@code uuid_t}: 16 bytes, most significant first. */
public final class UuidProvider implements TypeProvider {
  private static final ValueLayout.OfLong HALF =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);

  private record Bytes() implements Serde.InMemory<UUID> {
    @Override
    public UUID read(MemorySegment segment, long offset, Decoder decoder) {
      return new UUID(segment.get(HALF, offset), segment.get(HALF, offset + 8));
    }

    @Override
    public void write(MemorySegment segment, long offset, UUID value, Encoder encoder) {
      segment.set(HALF, offset, value.getMostSignificantBits());
      segment.set(HALF, offset + 8, value.getLeastSignificantBits());
    }
  }

  private static final CType<UUID> UUID_T =
      CTypes.inMemory(UUID.class, ArrayShape.of(CTypes.BYTE.shape(), 16), new Bytes())
          .withName("uuid_t")
          .withSampler(any -> new UUID(any.valueOf(CTypes.LONG), any.valueOf(CTypes.LONG)));

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != UUID.class) {
      return Optional.empty();
    }
    // uuid_t is an array, and C passes an array as a pointer.
    boolean isStored = request.place() == TypeRequest.Place.MEMORY;
    return Optional.of(isStored ? UUID_T : CTypes.byRef(UUID.class, UUID_T));
  }
}
