package muffin.tests.unwinding;

import static org.assertj.core.api.Assertions.assertThat;

import muffin.tests.support.ChildJvm;
import muffin.tests.support.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("host")
@Tag("portable")
@Tag("machine-code")
class DeadEndTest {
  @ParameterizedTest
  @CsvSource({
    "unmarked, 'Unmarked.fail_if, is not marked @Unwinds'",
    "unmarkedWithinMarked, is not marked @Unwinds",
    "plainWithinMarked, DeadEnds.failPlainly",
    "otherThread, no call is waiting on this thread"
  })
  void theProcessSaysWhyItEnds(String way, String reason) {
    assertThat(ending(way)).contains("Fatal.fail", reason, "Jumps$Failure: code 1");
  }

  @Test
  void itDoesSoWhereJavaCannotRun() {
    assertThat(ending("fullStack")).contains("@NoReturn", "stack was nearly full");
  }

  @Test
  void withMachineCodeOffBindRefuses() {
    assertThat(run("unmarked", "-Dmuffin.machineCode=false").assertSuccess().stdout())
        .contains(
            "Jumps.fail_if: @Unwinds needs",
            "Fatal.fail: @NoReturn needs",
            "Body.run: TailCall needs",
            "muffin.machineCode");
  }

  private static String ending(String way) {
    Outcome outcome = run(way);
    assertThat(outcome.exitCode()).as(outcome.toString()).isEqualTo(134);
    assertThat(outcome.stdout()).isEmpty();
    return outcome.stderr();
  }

  private static Outcome run(String way, String... options) {
    return ChildJvm.onModulePath()
        .options("-XX:TieredStopAtLevel=1")
        .options(options)
        .run(DeadEnds.class, Jumps.library().toString(), way);
  }
}
