package muffin.example.quickstart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuickstartTest {
  private static final byte[] TEXT = "muffin ".repeat(1000).getBytes(UTF_8);

  private final Zlib zlib = Zlib.load();

  @Test
  void theJdkInflatesWhatZlibCompressed() throws IOException {
    byte[] packed = zlib.compress(TEXT, 9);
    assertThat(packed).hasSizeLessThan(100);
    assertThat(new InflaterInputStream(new ByteArrayInputStream(packed))).hasBinaryContent(TEXT);
    assertThat(zlib.restore(packed, 2 * TEXT.length)).isEqualTo(TEXT);
  }

  @Test
  void damagedDataIsAnErrorInZlibsWords() {
    assertThatThrownBy(() -> zlib.restore(TEXT, 100)).hasMessage("zlib: data error");
  }

  @Test
  void rowsOutliveTheConnectionThatWroteThem(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("test.db");
    try (Database database = new Database(file)) {
      database.run("CREATE TABLE t (a, b, c)");
      database.run("INSERT INTO t VALUES (?, ?, ?)", "crème'); --", "brûlée", 7);
    }
    try (Database database = new Database(file)) {
      assertThat(database.run("SELECT * FROM t"))
          .containsExactly(List.of("crème'); --", "brûlée", "7"));
      assertThatThrownBy(() -> database.run("SELECT * FROM u"))
          .hasMessage("SQLite: no such table: u");
    }
    assertThatThrownBy(() -> new Database(folder))
        .hasMessage("SQLite: unable to open database file");
  }

  @Test
  void theReadmesFirstCommandWorksAndWarnsOfNothing(@TempDir Path folder) throws Exception {
    Path errors = folder.resolve("errors");
    ProcessBuilder command =
        new ProcessBuilder("./muffin", "run", "module-info-docs/quickstart")
            .directory(new File(System.getProperty("muffin.root")))
            .redirectError(errors.toFile());
    // The JVM would announce it on standard error.
    command.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    assertThat(errors).isEmptyFile();
    assertThat(output)
        .containsPattern("level 9: \\d+ bytes, restored; CRC \\w{8} agrees with java.util.zip")
        .containsPattern("SQLite 3\\S+: tzdb.dat is smallest at level [69]");
  }
}
