package muffin.example.quickstart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** Compresses a file at three levels, restores it, and keeps the sizes in a database. */
public final class Main {
  private static final Zlib ZLIB = Zlib.load();

  private Main() {}

  /** Takes the file to compress; with none, the JDK's table of time zones. */
  public static void main(String[] arguments) throws IOException {
    Path file =
        arguments.length > 0
            ? Path.of(arguments[0])
            : Path.of(System.getProperty("java.home"), "lib", "tzdb.dat");
    if (!Files.isRegularFile(file)) {
      System.err.println("quickstart: " + file + " is not a file");
      System.exit(2);
    }
    Path packed = Files.createTempFile("quickstart", ".z");
    Path sizes = Files.createTempFile("quickstart", ".db");
    try (Database database = new Database(sizes)) {
      run(file, packed, database);
    } finally {
      Files.delete(packed);
      Files.delete(sizes);
    }
  }

  private static void run(Path file, Path packed, Database database) throws IOException {
    byte[] data = Files.readAllBytes(file);
    String name = String.valueOf(file.getFileName());
    CRC32 expected = new CRC32();
    expected.update(data);
    IO.println("zlib " + ZLIB.zlibVersion() + ": " + name + " has " + data.length + " bytes");

    database.run("CREATE TABLE sizes (file TEXT, level INTEGER, bytes INTEGER)");
    for (int level : List.of(1, 6, 9)) {
      Files.write(packed, ZLIB.compress(data, level));
      byte[] bytes = Files.readAllBytes(packed);
      byte[] restored = ZLIB.restore(bytes, data.length);
      long crc = ZLIB.crc32(0, restored, restored.length);
      if (!Arrays.equals(restored, data) || crc != expected.getValue()) {
        throw new IOException(name + " did not survive compression at level " + level);
      }
      IO.println(
          "  level %d: %d bytes, restored; CRC %08x agrees with java.util.zip"
              .formatted(level, bytes.length, crc));
      database.run("INSERT INTO sizes VALUES (?, ?, ?)", name, level, bytes.length);
    }

    List<String> best =
        database.run("SELECT file, level, bytes FROM sizes ORDER BY bytes, level").getFirst();
    IO.println(
        "SQLite %s: %s is smallest at level %s, with %s bytes"
            .formatted(Database.version(), best.get(0), best.get(1), best.get(2)));
  }
}
