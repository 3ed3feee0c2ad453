package muffin.tests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("host")
@Tag("portable")
class ChildJvmTest {
  static final class Echo {
    public static void main(String[] arguments) {
      IO.print(Echo.class.getModule().getName() + " " + IO.readln());
      System.err.print(arguments[0]);
      System.exit(3);
    }
  }

  static final class Sleeper {
    public static void main(String[] arguments) throws InterruptedException {
      Thread.sleep(Duration.ofHours(1));
    }
  }

  @Test
  void aMainClassRunsInItsModuleOnTheModulePath() {
    Outcome outcome = ChildJvm.onModulePath().stdin("in").run(Echo.class, "two words");

    assertThat(outcome.exitCode()).isEqualTo(3);
    assertThat(outcome.stdout()).isEqualTo("muffin.tests in");
    assertThat(outcome.stderr()).endsWith("two words");
  }

  @Test
  void aMainClassRunsInNoModuleOnTheClassPath() {
    assertThat(ChildJvm.onClassPath().stdin("in").run(Echo.class, "two words"))
        .isEqualTo(new Outcome(3, "null in", "two words"));
  }

  @Test
  void sourceTextRunsAsAProgram() {
    Outcome outcome = ChildJvm.onModulePath().runSource("void main() { IO.print(6 * 7); }");

    assertThat(outcome.assertSuccess().stdout()).isEqualTo("42");
  }

  @Test
  void aProgramThatDoesNotEndFailsTheTest() {
    ChildJvm jvm = ChildJvm.onClassPath().timeout(Duration.ofMillis(100));

    assertThatThrownBy(() -> jvm.run(Sleeper.class)).hasMessageContaining("Did not end within");
  }
}
