package muffin.example.lister;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GNU tar makes the archives, and says how they are listed. */
class ListerTest {
  @TempDir Path folder;

  private record Listing(int status, String out, String err) {}

  @BeforeEach
  void makeFiles() throws IOException {
    Path tree = Files.createDirectory(folder.resolve("tree"));
    Path deep = Files.createDirectories(tree.resolve("long-name-".repeat(12)));
    Files.write(deep.resolve("zeros"), new byte[123_456]);
    Path notes = Files.writeString(tree.resolve("two words.txt"), "muffin\n");
    Files.createLink(tree.resolve("hard"), notes);
    Files.createSymbolicLink(tree.resolve("soft"), notes.getFileName());
  }

  @ParameterizedTest
  @CsvSource({"a.tar, gnu, baker:7", "a.tar.gz, pax, baker:7", "b.tar, gnu, :54321"})
  void anArchiveIsListedAsTarListsIt(String name, String format, String owner) throws Exception {
    tar("-caf", name, "--format=" + format, "--owner=" + owner, "--group=cooks:8", "tree");
    String file = folder.resolve(name).toString();
    assertThat(list(file)).isEqualTo(new Listing(0, tar("-tf", name), ""));
    assertThat(list("-v", file)).isEqualTo(new Listing(0, tar("-tvf", name), ""));
    assertThat(list("-v", file).out()).hasLineCount(6).contains(" link to ", " -> ");
  }

  @Test
  void aTruncatedArchiveIsListedUpToTheDamage() throws Exception {
    tar("-cf", "a.tar", "--sort=name", "tree");
    Path file = folder.resolve("a.tar");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 50_000));
    Listing listing = list(file.toString());
    assertThat(listing.status()).isEqualTo(1);
    assertThat(listing.out()).startsWith("tree/\n").endsWith("/zeros\n");
    assertThat(listing.err()).contains("Truncated");
  }

  @Test
  void badInputGetsAMessage() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "no archive\n".repeat(100));
    assertThat(list(text.toString()))
        .isEqualTo(new Listing(1, "", text + ": Unrecognized archive format\n"));
    assertThat(list(folder.resolve("gone").toString()).err()).contains("gone: Failed to open");
    assertThat(list("-v")).isEqualTo(new Listing(2, "", "Usage: archive-lister [-v] ARCHIVE\n"));
  }

  private static Listing list(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            List.of(arguments),
            ZoneOffset.UTC,
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    return new Listing(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private String tar(String... arguments) throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder("tar").directory(folder.toFile()).redirectErrorStream(true);
    command.command().addAll(List.of(arguments));
    command.environment().putAll(Map.of("TZ", "UTC", "LC_ALL", "C"));
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
