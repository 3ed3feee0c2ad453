package muffin.types.std.provider;

import java.nio.ByteOrder;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.annotation.ByRef;
import muffin.api.spi.TypeRequest;
import muffin.types.std.BigEndian;
import muffin.types.std.LittleEndian;

/** {@link BigEndian} and {@link LittleEndian} on any type. On an array they mean the elements. */
public final class ByteOrderProvider extends StandardProvider {
  public ByteOrderProvider() {
    super("byte-order");
  }

  @Override
  public Rank rank() {
    return Rank.WRAPPER;
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType().isArray() || request.peek(ByRef.class).isPresent()) {
      return Optional.empty();
    }
    boolean isBig = request.take(BigEndian.class).isPresent();
    boolean isLittle = request.take(LittleEndian.class).isPresent();
    if (isBig && isLittle) {
      throw new IllegalArgumentException("it is both @BigEndian and @LittleEndian. Keep one.");
    }
    if (!isBig && !isLittle) {
      return Optional.empty();
    }
    return Optional.of(
        request.resolve().withOrder(isBig ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
  }
}
