package muffin.tests.lifetimes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each {@link Race} for a moment. {@code scripts/races} runs them at length. */
@Tag("host")
class RacesTest {
  private static final long MILLIS = Long.getLong("muffin.race.millis", 1000);

  @ParameterizedTest
  @EnumSource
  void noRoundBreaksTheRule(Race race) throws IOException {
    Path file = Fixture.file();
    // Only a file that nothing else has loaded is really unloaded.
    Files.copy(
        file,
        file.resolveSibling("copy-" + file.getFileName()),
        StandardCopyOption.REPLACE_EXISTING);
    String report =
        ChildJvm.onModulePath()
            .environment("MALLOC_PERTURB_", "165")
            .options("-Dmuffin.poison=true")
            .timeout(Duration.ofMillis(MILLIS).plusMinutes(3))
            .run(Race.class, race.name(), file.toString(), "" + MILLIS)
            .assertSuccess()
            .stdout();
    assertThat(report).contains(race + " held");
    IO.print(report);
  }
}
