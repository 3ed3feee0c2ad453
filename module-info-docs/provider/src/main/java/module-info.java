module muffin.example.provider {
  requires muffin.api;

  provides muffin.api.spi.TypeProvider with
      muffin.example.provider.DurationProvider,
      muffin.example.provider.EntryProvider,
      muffin.example.provider.Inet4AddressProvider,
      muffin.example.provider.InstantProvider,
      muffin.example.provider.PathProvider,
      muffin.example.provider.UuidProvider;
}
