package muffin.tests.support;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Runs a Linux program, such as a cross-compiler, from a JVM under Wine. Wine starts one, but can
 * neither redirect it nor wait for it, so a shell script does that and leaves the exit code.
 */
final class UnixTool {
  private UnixTool() {}

  static boolean isMeantBy(List<String> command) {
    return Boolean.getBoolean("muffin.wine") && !command.getFirst().matches("(?i).*(java|\\.exe)");
  }

  /** Uses the files stdin, stdout and stderr of a folder, and returns the exit code. */
  static int run(List<String> command, Path folder, Duration timeout)
      throws IOException, InterruptedException {
    String script =
        """
        cd %s
        PATH=/usr/local/bin:/usr/bin:/bin TMPDIR=. timeout %d %s <stdin >stdout 2>stderr
        echo $? >status && mv status done
        """
            .formatted(
                quoted(folder.toString()),
                timeout.toSeconds(),
                command.stream().map(UnixTool::quoted).collect(joining(" ")));
    Path file = Files.writeString(folder.resolve("run"), script);
    new ProcessBuilder("Z:\\bin\\sh", unix(file.toString())).start();
    Path done = folder.resolve("done");
    Instant limit = Instant.now().plus(timeout).plusSeconds(60);
    while (!Files.exists(done)) {
      if (Instant.now().isAfter(limit)) {
        throw new IOException("Wine did not start " + file);
      }
      Thread.sleep(10);
    }
    return Integer.parseInt(Files.readString(done).strip());
  }

  private static String quoted(String argument) {
    return "'" + unix(argument).replace("'", "'\\''") + "'";
  }

  /** Wine shows the root as drive Z. */
  private static String unix(String argument) {
    return argument.contains("Z:\\") ? argument.replace("Z:\\", "/").replace('\\', '/') : argument;
  }
}
