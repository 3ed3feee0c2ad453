package muffin.tests.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("host")
@Tag("portable")
@Tag("machine-code")
class ExitTest {
  private static final String LINE =
      "muffin: C called a callback while the JVM was exiting, and got its fallback result.\n";

  @ParameterizedTest
  @ValueSource(strings = {"return", "exit", "halt"})
  void exitHandlersAndDestructorsGetTheFallbackButShutdownHooksGetJava(String ending) {
    Outcome outcome = run("handlers", ending);
    String hook = ending.equals("halt") ? "" : "hook got 7\n";
    assertThat(outcome.stdout())
        .isEqualTo("main got 7\n" + hook + "handler got -1\ndestructor got -1\n");
    assertThat(outcome.stderr()).isEqualTo(LINE);
  }

  @Test
  @Tag("unix")
  void aThreadThatStartsAfterTheJvmIsGoneGetsTheFallback() {
    Outcome outcome = run("newThread", "return");
    assertThat(outcome.stdout()).isEqualTo("main got 7\nthread got -1\n");
    assertThat(outcome.stderr()).isEqualTo(LINE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"return", "exit"})
  @Tag("unix")
  void threadsThatKeepCallingDoNotDisturbTheExit(String ending) {
    Outcome outcome = run("workers", ending);
    assertThat(outcome.stdout()).isEqualTo("main got 7\n");
    assertThat(outcome.stderr()).isIn("", LINE);
  }

  @Test
  void aShutdownHookCanStopAndJoinAThreadThatCallsBack() {
    assertThat(run("stoppedWorker", "exit").stderr()).isEmpty();
  }

  private static Outcome run(String arrangement, String ending) {
    String library = CCompiler.GCC.compile(ExitTest.class, "exit.c").toString();
    return ChildJvm.onModulePath()
        .options("-XX:TieredStopAtLevel=1")
        .timeout(Duration.ofMinutes(1))
        .run(Exits.class, library, arrangement, ending)
        .assertSuccess();
  }
}
