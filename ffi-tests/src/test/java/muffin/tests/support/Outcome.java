package muffin.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** How a process ended, and what it printed. */
public record Outcome(int exitCode, String stdout, String stderr) {

  /** Returns this outcome, or fails the test with all the output unless the exit code is 0. */
  public Outcome assertSuccess() {
    if (exitCode != 0) {
      throw new AssertionError("The process failed with " + this);
    }
    return this;
  }

  @Override
  public String toString() {
    return "exit code " + exitCode + "\n--- stdout\n" + stdout + "\n--- stderr\n" + stderr;
  }

  /** Runs a process to its end. Fails the test if it cannot start or does not end in time. */
  public static Outcome of(ProcessBuilder builder, String stdin, Duration timeout) {
    // Files, unlike pipes, cannot fill up and block the process.
    Path folder = TestFiles.newFolder("process");
    Path stdout = folder.resolve("stdout");
    Path stderr = folder.resolve("stderr");
    builder
        .redirectInput(TestFiles.write(folder.resolve("stdin"), stdin).toFile())
        .redirectOutput(stdout.toFile())
        .redirectError(stderr.toFile());
    String command = String.join(" ", builder.command());
    try {
      if (UnixTool.isMeantBy(builder.command())) {
        return new Outcome(
            UnixTool.run(builder.command(), folder, timeout), read(stdout), read(stderr));
      }
      Process process = builder.start();
      boolean ended = endsWithin(process, timeout);
      Outcome outcome = new Outcome(process.waitFor(), read(stdout), read(stderr));
      if (!ended) {
        throw new AssertionError("Did not end within " + timeout + ": " + command + "\n" + outcome);
      }
      return outcome;
    } catch (IOException e) {
      throw new AssertionError(
          "Cannot run " + command + "\nIf a tool is missing, ./muffin test installs it.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("Interrupted while waiting for " + command, e);
    }
  }

  private static boolean endsWithin(Process process, Duration timeout) throws InterruptedException {
    try {
      return process.waitFor(timeout);
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
    }
  }

  /** Tolerates bytes that are not UTF-8, which C may well print. Lines end as on Unix. */
  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).replace(System.lineSeparator(), "\n");
  }
}
