/** Laws that any type provider must obey, and a check of declarations against a C compiler. */
@org.jspecify.annotations.NullMarked
module muffin.testkit {
  requires transitive muffin.core;
  requires transitive net.jqwik.api;
  requires org.opentest4j;
  requires static org.jspecify;

  uses muffin.api.spi.Convention;

  exports muffin.testkit;

  opens muffin.testkit; // jqwik reflects on the contract and its hook.
}
