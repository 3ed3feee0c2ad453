package muffin.bench.sqlite;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static muffin.bench.sqlite.SqliteRows.DONE;
import static muffin.bench.sqlite.SqliteRows.OK;
import static muffin.bench.sqlite.SqliteRows.ROW;
import static muffin.bench.sqlite.SqliteRows.expect;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/** The loop of {@link SqliteRows} in hand-written FFM. */
@SuppressWarnings("restricted")
final class FfmRows {
  private static final SymbolLookup SQLITE =
      SymbolLookup.libraryLookup(SqliteRows.LIBRARY, Arena.global());

  private static final MethodHandle OPEN = link("open", JAVA_INT, ADDRESS, ADDRESS);
  private static final MethodHandle CLOSE = link("close", JAVA_INT, ADDRESS);
  private static final MethodHandle PREPARE =
      link("prepare_v2", JAVA_INT, ADDRESS, ADDRESS, JAVA_INT, ADDRESS, ADDRESS);
  private static final MethodHandle BIND_LONG =
      link("bind_int64", JAVA_INT, ADDRESS, JAVA_INT, JAVA_LONG);
  private static final MethodHandle BIND_TEXT =
      link("bind_text", JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, JAVA_INT, ADDRESS);
  private static final MethodHandle BIND_DOUBLE =
      link("bind_double", JAVA_INT, ADDRESS, JAVA_INT, JAVA_DOUBLE);
  private static final MethodHandle STEP = link("step", JAVA_INT, ADDRESS);
  private static final MethodHandle RESET = link("reset", JAVA_INT, ADDRESS);
  private static final MethodHandle FINALIZE = link("finalize", JAVA_INT, ADDRESS);
  private static final MethodHandle COLUMN_LONG =
      link("column_int64", JAVA_LONG, ADDRESS, JAVA_INT);
  private static final MethodHandle COLUMN_TEXT = link("column_text", ADDRESS, ADDRESS, JAVA_INT);
  private static final MethodHandle COLUMN_DOUBLE =
      link("column_double", JAVA_DOUBLE, ADDRESS, JAVA_INT);

  private FfmRows() {}

  static long insertAndRead(String[] names) throws Throwable {
    MemorySegment db = open();
    execute(db, SqliteRows.CREATE);
    execute(db, "BEGIN");
    MemorySegment insert = prepare(db, SqliteRows.INSERT);
    for (int i = 0; i < names.length; i++) {
      insert(insert, i, names[i]);
    }
    expect(OK, (int) FINALIZE.invokeExact(insert));
    execute(db, "COMMIT");

    long checksum = 0;
    MemorySegment select = prepare(db, SqliteRows.SELECT);
    while ((int) STEP.invokeExact(select) == ROW) {
      checksum = read(select, checksum);
    }
    expect(OK, (int) FINALIZE.invokeExact(select));
    expect(OK, (int) CLOSE.invokeExact(db));
    return checksum;
  }

  private static void insert(MemorySegment insert, int id, String name) throws Throwable {
    expect(OK, (int) BIND_LONG.invokeExact(insert, 1, (long) id));
    try (Arena arena = Arena.ofConfined()) {
      expect(
          OK,
          (int)
              BIND_TEXT.invokeExact(insert, 2, arena.allocateFrom(name), -1, SqliteRows.TRANSIENT));
    }
    expect(OK, (int) BIND_DOUBLE.invokeExact(insert, 3, SqliteRows.score(id)));
    expect(DONE, (int) STEP.invokeExact(insert));
    expect(OK, (int) RESET.invokeExact(insert));
  }

  private static long read(MemorySegment select, long checksum) throws Throwable {
    return SqliteRows.fold(
        checksum,
        (long) COLUMN_LONG.invokeExact(select, 0),
        ((MemorySegment) COLUMN_TEXT.invokeExact(select, 1))
            .reinterpret(Long.MAX_VALUE)
            .getString(0),
        (double) COLUMN_DOUBLE.invokeExact(select, 2));
  }

  private static MemorySegment open() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment db = arena.allocate(ADDRESS);
      expect(OK, (int) OPEN.invokeExact(arena.allocateFrom(":memory:"), db));
      return db.get(ADDRESS, 0);
    }
  }

  private static MemorySegment prepare(MemorySegment db, String sql) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment query = arena.allocate(ADDRESS);
      expect(
          OK,
          (int) PREPARE.invokeExact(db, arena.allocateFrom(sql), -1, query, MemorySegment.NULL));
      return query.get(ADDRESS, 0);
    }
  }

  private static void execute(MemorySegment db, String sql) throws Throwable {
    MemorySegment query = prepare(db, sql);
    expect(DONE, (int) STEP.invokeExact(query));
    expect(OK, (int) FINALIZE.invokeExact(query));
  }

  private static MethodHandle link(String name, MemoryLayout result, MemoryLayout... parameters) {
    return Linker.nativeLinker()
        .downcallHandle(
            SQLITE.findOrThrow("sqlite3_" + name), FunctionDescriptor.of(result, parameters));
  }
}
