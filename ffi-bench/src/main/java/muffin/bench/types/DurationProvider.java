package muffin.bench.types;

import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;

/** Maps {@link Duration} to {@code struct timespec}, with nothing but {@code muffin.api}. */
final class DurationProvider implements TypeProvider {
  record Timespec(long seconds, long nanos) {}

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Duration.class) {
      return Optional.empty();
    }
    return Optional.of(
        request
            .resolve(Timespec.class, MethodHandles.lookup())
            .map(
                Duration.class,
                duration -> new Timespec(duration.toSeconds(), duration.toNanosPart()),
                timespec -> Duration.ofSeconds(timespec.seconds(), timespec.nanos())));
  }
}
