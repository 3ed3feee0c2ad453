// What a program in the manual may use is what this module requires.
open module muffin.docs.snippets {
  requires java.compiler;
  requires muffin.core;
  requires muffin.testkit;
  requires muffin.types.std;
  requires org.assertj.core;
  requires org.junit.jupiter.api;
}
