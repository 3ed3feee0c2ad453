// Tests that use Muffin as an application does, against compiled C.
open module muffin.tests {
  requires java.compiler;
  requires jdk.management;
  requires muffin.core;
  requires muffin.testkit;
  requires muffin.types.std;
  requires net.jqwik.api;
  requires org.assertj.core;
  requires org.junit.jupiter.api;
  requires org.junit.jupiter.params;
  requires static org.jspecify;
}
