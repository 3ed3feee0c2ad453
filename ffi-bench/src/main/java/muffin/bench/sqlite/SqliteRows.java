package muffin.bench.sqlite;

import java.lang.foreign.MemorySegment;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.stream.IntStream;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;

/** Inserts 100,000 rows into a database in memory, in one transaction, and reads them back. */
public class SqliteRows extends Contest {
  static final String CREATE =
      "CREATE TABLE player (id INTEGER PRIMARY KEY, name TEXT, score REAL)";
  static final String INSERT = "INSERT INTO player VALUES (?, ?, ?)";
  static final String SELECT = "SELECT id, name, score FROM player ORDER BY id";

  static final String LIBRARY = "libsqlite3.so.0";
  static final int OK = 0;
  static final int ROW = 100;
  static final int DONE = 101;
  static final MemorySegment TRANSIENT = MemorySegment.ofAddress(-1);

  String[] names =
      IntStream.range(0, 100_000).mapToObj(i -> "player number " + i).toArray(String[]::new);

  @Benchmark
  public long muffin() {
    return MuffinRows.insertAndRead(names);
  }

  @Benchmark
  public long ffm() throws Throwable {
    return FfmRows.insertAndRead(names);
  }

  /** The JDBC driver, which has its own build of SQLite. */
  @Benchmark
  public long xerial() throws SQLException {
    Properties options = new Properties();
    options.setProperty("jdbc.get_generated_keys", "false");
    try (Connection db = DriverManager.getConnection("jdbc:sqlite::memory:", options);
        Statement statement = db.createStatement()) {
      statement.execute(CREATE);
      db.setAutoCommit(false);
      try (PreparedStatement insert = db.prepareStatement(INSERT)) {
        for (int i = 0; i < names.length; i++) {
          insert.setLong(1, i);
          insert.setString(2, names[i]);
          insert.setDouble(3, score(i));
          insert.addBatch();
          if (i % 1000 == 999) {
            insert.executeBatch();
          }
        }
        insert.executeBatch();
      }
      db.commit();
      long checksum = 0;
      try (ResultSet rows = statement.executeQuery(SELECT)) {
        while (rows.next()) {
          checksum = fold(checksum, rows.getLong(1), rows.getString(2), rows.getDouble(3));
        }
      }
      return checksum;
    }
  }

  static double score(int row) {
    return row * 0.5;
  }

  static long fold(long checksum, long id, String name, double score) {
    return 31 * checksum + id + name.hashCode() + Double.hashCode(score);
  }

  static void expect(int wanted, int status) {
    if (status != wanted) {
      throw new IllegalStateException("SQLite returned " + status + " in place of " + wanted);
    }
  }
}
