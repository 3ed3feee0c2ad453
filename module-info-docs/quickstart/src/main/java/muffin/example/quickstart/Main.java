package muffin.example.quickstart;

import static muffin.example.quickstart.Sqlite.SQLITE;
import static muffin.example.quickstart.Zlib.ZLIB;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import muffin.api.Ref;
import muffin.example.quickstart.Sqlite.Db;

/** Compresses a file at three levels, restores it, and keeps the sizes in a database. */
public final class Main {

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
    try (Db db = SQLITE.sqlite3_open(sizes.toString())) {
      run(file, packed, db);
    } finally {
      Files.delete(packed);
      Files.delete(sizes);
    }
  }

  private static void run(Path file, Path packed, Db db) throws IOException {
    byte[] data = Files.readAllBytes(file);
    String name = String.valueOf(file.getFileName());
    CRC32 expected = new CRC32();
    expected.update(data);
    IO.println("zlib " + ZLIB.zlibVersion() + ": " + name + " has " + data.length + " bytes");

    SQLITE.run(db, "CREATE TABLE sizes (file TEXT, level INTEGER, bytes INTEGER)");
    long room = ZLIB.compressBound(data.length);
    for (int level : List.of(1, 6, 9)) {
      Files.write(
          packed,
          ZLIB.compress2(
              new byte[Math.toIntExact(room)], Ref.of(room), ByteBuffer.wrap(data), level));
      byte[] bytes = Files.readAllBytes(packed);
      byte[] restored =
          ZLIB.uncompress(
              new byte[data.length], Ref.of((long) data.length), ByteBuffer.wrap(bytes));
      long crc = ZLIB.crc32(0, restored);
      if (!Arrays.equals(restored, data) || crc != expected.getValue()) {
        throw new IOException(name + " did not survive compression at level " + level);
      }
      IO.println(
          "  level %d: %d bytes, restored; CRC %08x agrees with java.util.zip"
              .formatted(level, bytes.length, crc));
      SQLITE.run(db, "INSERT INTO sizes VALUES (?, ?, ?)", name, level, bytes.length);
    }

    List<String> best =
        SQLITE.run(db, "SELECT file, level, bytes FROM sizes ORDER BY bytes, level").getFirst();
    IO.println(
        "SQLite %s: %s is smallest at level %s, with %s bytes"
            .formatted(SQLITE.sqlite3_libversion(), best.get(0), best.get(1), best.get(2)));
  }
}
