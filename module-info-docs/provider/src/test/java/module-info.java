open module muffin.example.provider.tests {
  requires muffin.testkit;
  requires org.assertj.core;
  requires org.junit.jupiter.api;
}
