package muffin.bench.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The temporary folder in which C and Java are compiled, and the tools that do it. */
public final class Workshop {
  private static @Nullable Path folder;

  private Workshop() {}

  /** {@return the folder, which is deleted when this JVM exits} */
  public static synchronized Path folder() throws IOException {
    if (folder == null) {
      Path created = Files.createTempDirectory("muffin-bench");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(created.toFile())));
      folder = created;
    }
    return folder;
  }

  /** Compiles a shared library with gcc. */
  public static void compile(Path library, List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("gcc", "-shared", "-fPIC", "-o", library.toString()));
    command.addAll(arguments);
    run(command);
  }

  /** {@return the launcher of this JVM} */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** {@return what a command prints} Its errors go to this process's. */
  public static String run(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (InputStream output = process.getInputStream()) {
      String printed = new String(output.readAllBytes(), UTF_8);
      int status = process.onExit().join().exitValue();
      if (status != 0) {
        throw new IOException(
            String.join(" ", command) + " exited with " + status + "\n" + printed);
      }
      return printed.strip();
    }
  }

  /** {@return the text of a file that lies beside a class} */
  public static String resource(Class<?> owner, String name) {
    try (InputStream text = requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(text.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void delete(File file) {
    File[] children = file.listFiles();
    if (children != null) {
      Arrays.stream(children).forEach(Workshop::delete);
    }
    file.delete();
  }
}
