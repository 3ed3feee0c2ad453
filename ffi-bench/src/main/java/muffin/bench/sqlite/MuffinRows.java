package muffin.bench.sqlite;

import static java.util.Objects.requireNonNull;
import static muffin.bench.sqlite.SqliteRows.DONE;
import static muffin.bench.sqlite.SqliteRows.OK;
import static muffin.bench.sqlite.SqliteRows.ROW;
import static muffin.bench.sqlite.SqliteRows.expect;

import java.lang.foreign.MemorySegment;
import muffin.api.Ref;
import muffin.core.Library;
import muffin.types.std.Opaque;

/** The loop of {@link SqliteRows} through Muffin. */
final class MuffinRows {
  private static final Sqlite SQLITE = Library.load(SqliteRows.LIBRARY).bind(Sqlite.class);

  private MuffinRows() {}

  @Opaque
  record Db(long address) {}

  @Opaque
  record Query(long address) {}

  interface Sqlite {
    int sqlite3_open(String file, Ref<Db> db);

    int sqlite3_close(Db db);

    int sqlite3_prepare_v2(Db db, String sql, int length, Ref<Query> query, MemorySegment tail);

    int sqlite3_bind_int64(Query query, int index, long value);

    int sqlite3_bind_text(Query query, int index, String value, int length, MemorySegment free);

    int sqlite3_bind_double(Query query, int index, double value);

    int sqlite3_step(Query query);

    int sqlite3_reset(Query query);

    int sqlite3_finalize(Query query);

    long sqlite3_column_int64(Query query, int column);

    String sqlite3_column_text(Query query, int column);

    double sqlite3_column_double(Query query, int column);
  }

  static long insertAndRead(String[] names) {
    Ref<Db> opened = Ref.empty();
    expect(OK, SQLITE.sqlite3_open(":memory:", opened));
    Db db = requireNonNull(opened.get());
    execute(db, SqliteRows.CREATE);
    execute(db, "BEGIN");
    Query insert = prepare(db, SqliteRows.INSERT);
    for (int i = 0; i < names.length; i++) {
      insert(insert, i, names[i]);
    }
    expect(OK, SQLITE.sqlite3_finalize(insert));
    execute(db, "COMMIT");

    long checksum = 0;
    Query select = prepare(db, SqliteRows.SELECT);
    while (SQLITE.sqlite3_step(select) == ROW) {
      checksum = read(select, checksum);
    }
    expect(OK, SQLITE.sqlite3_finalize(select));
    expect(OK, SQLITE.sqlite3_close(db));
    return checksum;
  }

  private static void insert(Query insert, int id, String name) {
    expect(OK, SQLITE.sqlite3_bind_int64(insert, 1, id));
    expect(OK, SQLITE.sqlite3_bind_text(insert, 2, name, -1, SqliteRows.TRANSIENT));
    expect(OK, SQLITE.sqlite3_bind_double(insert, 3, SqliteRows.score(id)));
    expect(DONE, SQLITE.sqlite3_step(insert));
    expect(OK, SQLITE.sqlite3_reset(insert));
  }

  private static long read(Query select, long checksum) {
    return SqliteRows.fold(
        checksum,
        SQLITE.sqlite3_column_int64(select, 0),
        SQLITE.sqlite3_column_text(select, 1),
        SQLITE.sqlite3_column_double(select, 2));
  }

  private static Query prepare(Db db, String sql) {
    Ref<Query> query = Ref.empty();
    expect(OK, SQLITE.sqlite3_prepare_v2(db, sql, -1, query, MemorySegment.NULL));
    return requireNonNull(query.get());
  }

  private static void execute(Db db, String sql) {
    Query query = prepare(db, sql);
    expect(DONE, SQLITE.sqlite3_step(query));
    expect(OK, SQLITE.sqlite3_finalize(query));
  }
}
