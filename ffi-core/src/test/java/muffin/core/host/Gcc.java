package muffin.core.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Compiles the C that a test calls. */
public final class Gcc {
  private Gcc() {}

  public static Path library(Path output, String source, String... flags) {
    List<String> all = new ArrayList<>(List.of("-shared", "-fPIC"));
    all.addAll(List.of(flags));
    return program(output, source, all.toArray(String[]::new));
  }

  public static Path program(Path output, String source, String... flags) {
    try {
      Files.createDirectories(output.getParent());
      Path file = Files.writeString(Files.createTempFile(output.getParent(), "c", ".c"), source);
      List<String> command = new ArrayList<>(List.of("gcc", "-o", "" + output, "" + file));
      command.addAll(List.of(flags));
      Run run = Run.of(new ProcessBuilder(command));
      assertThat(run.exitCode()).as(run.output()).isZero();
      Files.delete(file);
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the text of a C file that sits beside a test. */
  public static String source(Class<?> test, String name) {
    try (var in = test.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
