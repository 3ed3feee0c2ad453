module muffin.example.glib {
  requires transitive muffin.api;

  exports muffin.example.glib;

  provides muffin.api.spi.Convention with
      muffin.example.glib.GErrorConvention;
}
