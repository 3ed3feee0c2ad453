module clock {
  requires muffin.api;

  provides muffin.api.spi.TypeProvider with
      clock.SpanProvider;
}
