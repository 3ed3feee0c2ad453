open module muffin.example.glib.tests {
  requires muffin.example.glib;
  requires muffin.core;
  requires muffin.testkit;
  requires muffin.types.std;
  requires org.assertj.core;
  requires org.junit.jupiter.api;
}
