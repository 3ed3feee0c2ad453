package clock;

import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;

public final class SpanProvider implements TypeProvider {
  private record Span(long seconds, int nanos) {}

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Duration.class) {
      return Optional.empty();
    }
    return Optional.of(
        request
            .resolve(Span.class, MethodHandles.lookup())
            .map(
                Duration.class,
                time -> new Span(time.getSeconds(), time.getNano()),
                span -> Duration.ofSeconds(span.seconds(), span.nanos())));
  }
}
