package muffin.example.quickstart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muffin.example.quickstart.Sqlite.SQLITE;
import static muffin.example.quickstart.Zlib.ZLIB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.InflaterInputStream;
import muffin.api.Ref;
import muffin.example.quickstart.Sqlite.Db;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuickstartTest {
  private static final byte[] TEXT = "muffin ".repeat(1000).getBytes(UTF_8);

  private static byte[] restore(byte[] packed) throws IOException {
    return ZLIB.uncompress(new byte[20_000], Ref.of(20_000L), ByteBuffer.wrap(packed));
  }

  @Test
  void theJdkInflatesWhatZlibCompressed() throws IOException {
    byte[] packed = ZLIB.compress2(new byte[200], Ref.of(200L), ByteBuffer.wrap(TEXT), 9);
    assertThat(packed).hasSizeLessThan(100);
    assertThat(new InflaterInputStream(new ByteArrayInputStream(packed))).hasBinaryContent(TEXT);
    assertThat(restore(packed)).isEqualTo(TEXT);
  }

  @Test
  void damagedDataIsAnErrorInZlibsWords() {
    assertThatThrownBy(() -> restore(TEXT)).hasMessage("zlib: data error");
  }

  @Test
  void rowsOutliveTheConnectionThatWroteThem(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("test.db");
    try (Db db = SQLITE.sqlite3_open(file.toString())) {
      SQLITE.run(db, "CREATE TABLE t (a, b, c)");
      SQLITE.run(db, "INSERT INTO t VALUES (?, ?, ?)", "crème'); --", "brûlée", 7);
    }
    try (Db db = SQLITE.sqlite3_open(file.toString())) {
      assertThat(SQLITE.run(db, "SELECT * FROM t"))
          .containsExactly(List.of("crème'); --", "brûlée", "7"));
      assertThatThrownBy(() -> SQLITE.run(db, "SELECT * FROM u"))
          .hasMessage("SQLite: no such table: u");
    }
    assertThatThrownBy(() -> SQLITE.sqlite3_open(folder.toString()))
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
