package muffin.bench.sqlite;

import static muffin.bench.sqlite.SqliteRows.DONE;
import static muffin.bench.sqlite.SqliteRows.OK;
import static muffin.bench.sqlite.SqliteRows.ROW;
import static muffin.bench.sqlite.SqliteRows.expect;

import java.lang.foreign.MemorySegment;
import muffin.api.Handle;
import muffin.api.annotation.FreeWith;
import muffin.core.Library;
import muffin.types.std.CheckedBy;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;

/** The loop of {@link SqliteRows} through Muffin. */
final class MuffinRows {
  private static final Sqlite SQLITE = Library.load(SqliteRows.LIBRARY).bind(Sqlite.class);

  private MuffinRows() {}

  interface Db extends Handle {}

  interface Query extends Handle {}

  interface Sqlite {
    @CheckedBy("ok")
    @OutResult
    @FreeWith("sqlite3_close")
    Db sqlite3_open(String file);

    @CheckedBy("ok")
    @OutResult(3)
    @FreeWith("sqlite3_finalize")
    Query sqlite3_prepare_v2(Db db, @Sized("int") String sql, MemorySegment tail);

    @CheckedBy("ok")
    void sqlite3_bind_int64(Query query, int index, long value);

    @CheckedBy("ok")
    void sqlite3_bind_text(Query query, int index, @Sized("int") String value, MemorySegment free);

    @CheckedBy("ok")
    void sqlite3_bind_double(Query query, int index, double value);

    @CheckedBy("isRow")
    boolean sqlite3_step(Query query);

    @CheckedBy("ok")
    void sqlite3_reset(Query query);

    long sqlite3_column_int64(Query query, int column);

    String sqlite3_column_text(Query query, int column);

    double sqlite3_column_double(Query query, int column);

    static void ok(int status) {
      expect(OK, status);
    }

    static boolean isRow(int status) {
      if (status != ROW) {
        expect(DONE, status);
      }
      return status == ROW;
    }
  }

  static long insertAndRead(String[] names) {
    try (Db db = SQLITE.sqlite3_open(":memory:")) {
      execute(db, SqliteRows.CREATE);
      execute(db, "BEGIN");
      try (Query insert = SQLITE.sqlite3_prepare_v2(db, SqliteRows.INSERT, MemorySegment.NULL)) {
        for (int i = 0; i < names.length; i++) {
          insert(insert, i, names[i]);
        }
      }
      execute(db, "COMMIT");

      long checksum = 0;
      try (Query select = SQLITE.sqlite3_prepare_v2(db, SqliteRows.SELECT, MemorySegment.NULL)) {
        while (SQLITE.sqlite3_step(select)) {
          checksum = read(select, checksum);
        }
      }
      return checksum;
    }
  }

  private static void insert(Query insert, int id, String name) {
    SQLITE.sqlite3_bind_int64(insert, 1, id);
    SQLITE.sqlite3_bind_text(insert, 2, name, SqliteRows.TRANSIENT);
    SQLITE.sqlite3_bind_double(insert, 3, SqliteRows.score(id));
    SQLITE.sqlite3_step(insert);
    SQLITE.sqlite3_reset(insert);
  }

  private static long read(Query select, long checksum) {
    return SqliteRows.fold(
        checksum,
        SQLITE.sqlite3_column_int64(select, 0),
        SQLITE.sqlite3_column_text(select, 1),
        SQLITE.sqlite3_column_double(select, 2));
  }

  private static void execute(Db db, String sql) {
    try (Query query = SQLITE.sqlite3_prepare_v2(db, sql, MemorySegment.NULL)) {
      SQLITE.sqlite3_step(query);
    }
  }
}
