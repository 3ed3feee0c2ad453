package muffin.example.provider;

import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.annotation.C;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;

/** A Duration as {@code struct timespec}. */
public final class DurationProvider implements TypeProvider {
  @C("struct timespec")
  private record Timespec(@C("time_t") long tv_sec, @C("long") long tv_nsec) {}

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Duration.class) {
      return Optional.empty();
    }
    CType<Timespec> timespec = request.resolve(Timespec.class, MethodHandles.lookup());
    return Optional.of(
        timespec.map(
            Duration.class,
            duration -> new Timespec(duration.getSeconds(), duration.getNano()),
            time -> Duration.ofSeconds(time.tv_sec(), time.tv_nsec())));
  }
}
