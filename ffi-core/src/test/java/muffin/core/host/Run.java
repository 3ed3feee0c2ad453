package muffin.core.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;

/** How a child process ended, with its standard output and error together. */
public record Run(int exitCode, String output) {
  public static Run of(ProcessBuilder builder) {
    try {
      Path log = Files.createTempFile("muffin-test", ".log");
      builder.environment().remove("JAVA_TOOL_OPTIONS");
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      try {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("ends in time").isTrue();
        return new Run(process.exitValue(), Files.readString(log).strip());
      } finally {
        process.destroyForcibly();
        Files.delete(log);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns a JVM that has core, its tests and slf4j on its class path, and native access. */
  public static ProcessBuilder jvm(List<String> options, Class<?> main, String... arguments) {
    List<String> all = new ArrayList<>(List.of("--enable-native-access=ALL-UNNAMED"));
    all.addAll(options);
    return jvmWithoutAccess(all, main, arguments);
  }

  public static ProcessBuilder jvmWithoutAccess(
      List<String> options, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", classPath()));
    command.addAll(options);
    command.add(main.getName());
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  public static String classPath() {
    Path build = Path.of(System.getProperty("muffin.build.directory"));
    try {
      return String.join(
          File.pathSeparator,
          build.resolve("classes").toString(),
          build.resolve("test-classes").toString(),
          Path.of(Logger.class.getProtectionDomain().getCodeSource().getLocation().toURI()) + "");
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the output of a run that must have succeeded. */
  public String success() {
    assertThat(exitCode).as(output).isZero();
    return output;
  }
}
