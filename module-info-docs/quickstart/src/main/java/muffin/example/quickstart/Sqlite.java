package muffin.example.quickstart;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import muffin.api.Handle;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Kept;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.types.std.CheckedBy;
import muffin.types.std.NeverNull;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;

/** The part of sqlite3.h that runs statements. */
interface Sqlite {
  @C("sqlite3")
  interface Db extends Handle {}

  @C("sqlite3_stmt")
  interface Statement extends Handle {}

  interface Destructor {
    void destroy(MemorySegment value);
  }

  int SQLITE_ROW = 100;
  int SQLITE_DONE = 101;

  Sqlite SQLITE = Library.load("sqlite3").bind(Sqlite.class, MethodHandles.lookup());

  // A String's bytes live only for the call, and this tells SQLite to copy them.
  Destructor SQLITE_TRANSIENT = FunctionPointers.sentinel(Destructor.class, -1);

  String sqlite3_libversion();

  String sqlite3_errmsg(Db db);

  Db sqlite3_db_handle(Statement statement);

  @CheckedBy("ok")
  @OutResult
  @FreeWith("sqlite3_close")
  Db sqlite3_open(String file) throws IOException;

  @CheckedBy("ok")
  @OutResult(3)
  @FreeWith("sqlite3_finalize")
  @NeverNull
  Statement sqlite3_prepare_v2(Db db, @Sized("int") String sql, MemorySegment rest)
      throws IOException;

  @CheckedBy("bound")
  void sqlite3_bind_int64(Statement statement, int position, long value) throws IOException;

  @CheckedBy("bound")
  void sqlite3_bind_text(
      Statement statement, int position, @Sized("int") String text, @Kept Destructor destructor)
      throws IOException;

  @CheckedBy("isRow")
  boolean sqlite3_step(Statement statement) throws IOException;

  int sqlite3_column_count(Statement statement);

  String sqlite3_column_text(Statement statement, int column);

  default void ok(int status, Db db) throws IOException {
    if (status != 0) {
      throw new IOException("SQLite: " + sqlite3_errmsg(db));
    }
  }

  default void bound(int status, Statement statement) throws IOException {
    ok(status, sqlite3_db_handle(statement));
  }

  default boolean isRow(int status, Statement statement) throws IOException {
    if (status != SQLITE_ROW && status != SQLITE_DONE) {
      bound(status, statement);
    }
    return status == SQLITE_ROW;
  }

  /** Runs one statement, with a whole number or a text for each "?", and returns its rows. */
  default List<List<String>> run(Db db, String sql, Object... values) throws IOException {
    try (Statement statement = sqlite3_prepare_v2(db, sql, MemorySegment.NULL)) {
      for (int i = 0; i < values.length; i++) {
        if (values[i] instanceof Integer number) {
          sqlite3_bind_int64(statement, i + 1, number);
        } else {
          sqlite3_bind_text(statement, i + 1, (String) values[i], SQLITE_TRANSIENT);
        }
      }
      List<List<String>> rows = new ArrayList<>();
      while (sqlite3_step(statement)) {
        rows.add(
            IntStream.range(0, sqlite3_column_count(statement))
                .mapToObj(column -> sqlite3_column_text(statement, column))
                .toList());
      }
      return rows;
    }
  }
}
