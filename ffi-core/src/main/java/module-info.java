/** Binds Java interfaces to C libraries. It is the only module that needs native access. */
@SuppressWarnings("deprecation") // TypeEngine is still how a type reaches core.
@org.jspecify.annotations.NullMarked
module muffin.core {
  requires transitive muffin.api;
  requires org.slf4j;
  requires static org.jspecify;

  exports muffin.core;
  exports muffin.core.error;
  exports muffin.core.spec;

  uses muffin.api.spi.Convention;
  uses muffin.api.spi.TypeProvider;
  uses org.slf4j.spi.SLF4JServiceProvider;

  provides muffin.api.TypeEngine with
      muffin.core.service.StandardEngine;
  provides muffin.api.spi.TypeProvider with
      muffin.core.service.VaListProvider,
      muffin.core.service.UserDataProvider;
}
