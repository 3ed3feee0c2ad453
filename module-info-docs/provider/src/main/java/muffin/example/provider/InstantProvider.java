package muffin.example.provider;

import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;

/** An Instant as the {@code struct timespec} of its distance from the epoch. */
public final class InstantProvider implements TypeProvider {
  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Instant.class) {
      return Optional.empty();
    }
    CType<Duration> sinceEpoch = request.resolve(Duration.class, MethodHandles.lookup());
    return Optional.of(sinceEpoch.map(Instant.class, Instant.EPOCH::until, Instant.EPOCH::plus));
  }
}
