package muffin.clojure;

import static org.assertj.core.api.Assertions.assertThat;

import clojure.java.api.Clojure;
import org.junit.jupiter.api.Test;

class ClojureTest {
  private static String evaluate(String source) {
    return (String) Clojure.var("clojure.core", "load-string").invoke(source);
  }

  @Test
  void theNamespacesOwnTestsPass() {
    assertThat(
            evaluate(
                """
                (require 'clojure.test 'muffin.ffi-test)
                (with-out-str (binding [clojure.test/*test-out* *out*] (clojure.test/run-tests 'muffin.ffi-test)))
                """))
        .containsPattern("Ran [1-9]\\d* tests")
        .contains("\n0 failures, 0 errors.");
  }

  @Test
  void theManualsExampleRuns() {
    assertThat(evaluate("(with-out-str (require 'outline))"))
        .isEqualToNormalizingNewlines("Expat 2\n1: tray\n2: muffin\n");
  }
}
