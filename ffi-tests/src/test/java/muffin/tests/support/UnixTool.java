package muffin.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Runs a Linux program, such as a cross-compiler, from a JVM under Wine. Wine cannot wait for one,
 * so scripts/test-windows is sent a shell script that runs it and leaves the exit code.
 */
final class UnixTool {
  private static final String PIPE = System.getProperty("muffin.wine");

  private UnixTool() {}

  static boolean isMeantBy(List<String> command) {
    return PIPE != null && !command.getFirst().matches("(?i).*(java|\\.exe)");
  }

  /** Uses the files stdin, stdout and stderr of a folder, and returns the exit code. */
  static int run(List<String> command, Path folder, Duration timeout)
      throws IOException, InterruptedException {
    String script =
        """
        cd %s
        timeout %d %s <stdin >stdout 2>stderr
        echo $? >status && mv status done
        """
            .formatted(
                quoted(folder.toString()),
                timeout.toSeconds(),
                command.stream().map(UnixTool::quoted).collect(joining(" ")));
    Path file = Files.writeString(folder.resolve("run"), script);
    try (OutputStream pipe = new FileOutputStream(PIPE, true)) {
      pipe.write((unix(file.toString()) + "\n").getBytes(UTF_8));
    }
    Path done = folder.resolve("done");
    Instant limit = Instant.now().plus(timeout).plusSeconds(60);
    while (!Files.exists(done)) {
      if (Instant.now().isAfter(limit)) {
        throw new IOException("Nothing ran " + file);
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
