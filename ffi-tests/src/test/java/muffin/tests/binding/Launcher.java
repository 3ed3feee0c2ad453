package muffin.tests.binding;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import muffin.tests.support.Outcome;

/** The script at the root of the checkout. */
final class Launcher {
  private Launcher() {}

  static Outcome run(String... arguments) {
    ProcessBuilder command =
        new ProcessBuilder(Path.of(System.getProperty("muffin.root"), "muffin").toString());
    command.command().addAll(List.of(arguments));
    // The JVM would announce it on standard error.
    command.environment().remove("JAVA_TOOL_OPTIONS");
    command.environment().put("MUFFIN_OPTS", "--illegal-native-access=deny");
    return Outcome.of(command, "", Duration.ofMinutes(10));
  }
}
