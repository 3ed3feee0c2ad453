package muffin.example.quickstart;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import muffin.api.Ref;
import muffin.core.FunctionPointers;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import muffin.example.quickstart.Sqlite.Connection;
import muffin.example.quickstart.Sqlite.Destructor;
import muffin.example.quickstart.Sqlite.Statement;

/** An open SQLite database. */
final class Database implements AutoCloseable {
  private static final Sqlite SQLITE = Sqlite.load();

  // A String's bytes live only for the call, and this tells SQLite to copy them.
  private static final Destructor SQLITE_TRANSIENT =
      FunctionPointers.sentinel(
          TypeRegistry.standard().with(MethodHandles.lookup()).of(Destructor.class), -1);

  private final Connection connection;

  Database(Path file) throws IOException {
    Ref<Connection> opened = Ref.empty();
    int status = SQLITE.sqlite3_open(file.toString(), opened);
    connection = Objects.requireNonNull(opened.get(), "SQLite is out of memory");
    if (status != Sqlite.SQLITE_OK) {
      IOException failure = failure();
      close();
      throw failure;
    }
  }

  static String version() {
    return SQLITE.sqlite3_libversion();
  }

  /** Runs one statement, with a whole number or a text for each "?", and returns its rows. */
  List<List<String>> run(String sql, Object... values) throws IOException {
    try (Session session = Session.confined()) {
      Ref<Statement> prepared = Ref.empty();
      check(SQLITE.sqlite3_prepare_v2(connection, sql, -1, prepared, MemorySegment.NULL));
      Statement statement = Objects.requireNonNull(prepared.get(), "the SQL has no statement");
      session.own(statement, SQLITE::sqlite3_finalize);
      for (int i = 0; i < values.length; i++) {
        check(bind(statement, i + 1, values[i]));
      }
      return rows(statement);
    }
  }

  @Override
  public void close() {
    SQLITE.sqlite3_close(connection);
  }

  private static int bind(Statement statement, int position, Object value) {
    return switch (value) {
      case Integer number -> SQLITE.sqlite3_bind_int64(statement, position, number);
      case String text -> SQLITE.sqlite3_bind_text(statement, position, text, -1, SQLITE_TRANSIENT);
      default -> throw new IllegalArgumentException(value + " is neither an Integer nor a String");
    };
  }

  private List<List<String>> rows(Statement statement) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    int status;
    while ((status = SQLITE.sqlite3_step(statement)) == Sqlite.SQLITE_ROW) {
      rows.add(
          IntStream.range(0, SQLITE.sqlite3_column_count(statement))
              .mapToObj(column -> SQLITE.sqlite3_column_text(statement, column))
              .toList());
    }
    if (status != Sqlite.SQLITE_DONE) {
      throw failure();
    }
    return rows;
  }

  private void check(int status) throws IOException {
    if (status != Sqlite.SQLITE_OK) {
      throw failure();
    }
  }

  private IOException failure() {
    return new IOException("SQLite: " + SQLITE.sqlite3_errmsg(connection));
  }
}
