package muffin.types.std.provider;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.RecordComponent;
import java.util.Objects;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.api.shape.ScalarShape;
import muffin.api.spi.TypeRequest;
import muffin.types.std.number.ScalarNames;

/** A record of two longs, the low half first, that {@code @C} calls {@code __int128}. */
public final class Int128Provider extends StandardProvider {
  public Int128Provider() {
    super("int128");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (!claims(request)) {
      return Optional.empty();
    }
    ScalarShape shape = ScalarNames.shape(Names.take(request, "struct"), request.platform());
    RecordComponent[] halves = request.rawType().getRecordComponents();
    CType<?> pair = Records.struct(request, "");
    if (halves.length != 2
        || halves[0].getType() != long.class
        || halves[1].getType() != long.class
        || pair.size() != shape.size()) {
      throw new IllegalArgumentException(
          request.rawType().getSimpleName()
              + " cannot hold "
              + shape
              + ". Give it two longs, the low half first, or use BigInteger.");
    }
    return Optional.of(asScalar(pair, shape));
  }

  static boolean claims(TypeRequest request) {
    return switch (Names.ofRecord(request)) {
      case "__int128", "unsigned __int128", "__int128_t", "__uint128_t" -> true;
      default -> false;
    };
  }

  @SuppressWarnings("unchecked") // A record's type has the record's class.
  private static <T> CType<T> asScalar(CType<T> pair, ScalarShape shape) {
    return CTypes.inMemory((Class<T>) pair.javaType(), shape, new Halves<>(pair))
        .withSampler(choices -> choices.valueOf(pair));
  }

  private record Halves<T>(CType<T> pair) implements Serde.InMemory<T> {
    @Override
    public T read(MemorySegment segment, long offset, Decoder decoder) {
      return Objects.requireNonNull(decoder.read(pair, segment, offset));
    }

    @Override
    public void write(MemorySegment segment, long offset, T value, Encoder encoder) {
      encoder.write(pair, segment, offset, value);
    }
  }
}
