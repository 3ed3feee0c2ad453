/** C types as data, and the service interfaces through which a module adds its own. */
@SuppressWarnings("deprecation") // TypeEngine is still how a type reaches core.
@org.jspecify.annotations.NullMarked
module muffin.api {
  requires static org.jspecify;

  exports muffin.api;
  exports muffin.api.annotation;
  exports muffin.api.shape;
  exports muffin.api.spi;

  uses muffin.api.TypeEngine;
}
