package muffin.example.quickstart;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.Kept;
import muffin.core.Library;
import muffin.types.std.Opaque;

/** The part of sqlite3.h that runs statements. */
interface Sqlite {
  int SQLITE_OK = 0;
  int SQLITE_ROW = 100;
  int SQLITE_DONE = 101;

  @Opaque
  @C("sqlite3")
  record Connection(long address) {}

  @Opaque
  @C("sqlite3_stmt")
  record Statement(long address) {}

  interface Destructor {
    void destroy(MemorySegment value);
  }

  String sqlite3_libversion();

  int sqlite3_open(String file, Ref<Connection> connection);

  int sqlite3_close(Connection connection);

  String sqlite3_errmsg(Connection connection);

  int sqlite3_prepare_v2(
      Connection connection, String sql, int length, Ref<Statement> statement, MemorySegment rest);

  int sqlite3_bind_int64(Statement statement, int position, long value);

  int sqlite3_bind_text(
      Statement statement, int position, String text, int length, @Kept Destructor destructor);

  int sqlite3_step(Statement statement);

  int sqlite3_column_count(Statement statement);

  String sqlite3_column_text(Statement statement, int column);

  int sqlite3_finalize(Statement statement);

  static Sqlite load() {
    return Library.load("sqlite3").bind(Sqlite.class, MethodHandles.lookup());
  }
}
