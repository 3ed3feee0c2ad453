// A module of its own, so that core is on the module path, with native access.
open module muffin.types.std.tests {
  requires muffin.testkit;
  requires muffin.types.std;
  requires org.assertj.core;
  requires org.junit.jupiter.api;
}
