/** Binds Java interfaces to C libraries. It is the only module that needs native access. */
@org.jspecify.annotations.NullMarked
module muffin.core {
  requires transitive muffin.api;
  requires org.slf4j;
  requires static org.jspecify;

  exports muffin.core.spec;

  uses muffin.api.spi.TypeProvider;
  uses org.slf4j.spi.SLF4JServiceProvider;
}
