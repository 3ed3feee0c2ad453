package muffin.tests.realwork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import muffin.api.Ref;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Global;
import muffin.api.annotation.Kept;
import muffin.api.annotation.OnException;
import muffin.api.annotation.Symbol;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.types.std.Opaque;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SqliteTest {
  private static final int OK = 0;
  private static final int DENY = 1;
  private static final int UTF8 = 1;
  private static final int ABORT = 4;
  private static final int DELETE = 9;
  private static final int AUTH = 23;
  private static final Destructor TRANSIENT = FunctionPointers.sentinel(Destructor.class, -1);

  @Opaque
  record Db(long address) {}

  @Opaque
  record Context(long address) {}

  @Opaque
  record Cell(long address) {}

  interface Row {
    @OnException(1)
    int accept(
        MemorySegment data,
        int count,
        @CountedBy(parameter = 1) String[] values,
        @CountedBy(parameter = 1) String[] names);
  }

  interface Scalar {
    void call(Context context, int count, @CountedBy(parameter = 1) Cell[] arguments);
  }

  interface Destructor {
    void destroy(MemorySegment data);
  }

  interface Authorizer {
    @OnException(DENY)
    int check(
        MemorySegment data,
        int action,
        String first,
        String second,
        String database,
        String trigger);
  }

  interface Sqlite {
    @Symbol("sqlite3_open")
    int open(String file, Ref<Db> db);

    @Symbol("sqlite3_close")
    int close(Db db);

    @Symbol("sqlite3_exec")
    int exec(
        Db db,
        String sql,
        Row row,
        MemorySegment data,
        @FreeWith("sqlite3_free") Ref<String> error);

    @Symbol("sqlite3_create_function_v2")
    int createFunction(
        Db db,
        String name,
        int count,
        int encoding,
        MemorySegment data,
        @Kept Scalar function,
        @Kept Scalar step,
        MemorySegment last,
        @Kept Destructor destructor);

    @Symbol("sqlite3_value_text")
    String text(Cell value);

    @Symbol("sqlite3_result_text")
    void result(Context context, String text, int length, Destructor destructor);

    @Symbol("sqlite3_set_authorizer")
    int setAuthorizer(Db db, @Kept Authorizer authorizer, MemorySegment data);

    @Symbol("sqlite3_mprintf")
    @FreeWith("sqlite3_free")
    String mprintf(String format, Object... arguments);

    @Symbol("sqlite3_memory_used")
    long memoryUsed();

    @Symbol("sqlite3_libversion")
    String libraryVersion();

    @Symbol("sqlite3_version")
    @Global
    @Flexible
    String version();
  }

  private static final Sqlite SQLITE = Library.load("sqlite3").bind(Sqlite.class);
  private final Session session = Session.confined();
  private Db db;

  @BeforeEach
  void open() {
    Ref<Db> opened = Ref.empty();
    assertThat(SQLITE.open(":memory:", opened)).isEqualTo(OK);
    db = session.own(opened.get(), SQLITE::close);
    query("create table fruit(name, weight); insert into fruit values ('äpfel', 3), ('fig', null)");
  }

  @AfterEach
  void close() {
    session.close();
  }

  private List<String> query(String sql) {
    List<String> rows = new ArrayList<>();
    Ref<String> error = Ref.empty();
    Row collect =
        (_, _, values, names) -> {
          rows.add(Arrays.toString(names) + Arrays.toString(values));
          return OK;
        };
    int status = SQLITE.exec(db, sql, collect, null, error);
    return status == OK ? rows : List.of(status + ": " + error.get());
  }

  private void define(String name, UnaryOperator<String> function, Destructor destructor) {
    Scalar scalar =
        session.retain(
            Scalar.class,
            (context, _, arguments) ->
                SQLITE.result(context, function.apply(SQLITE.text(arguments[0])), -1, TRANSIENT));
    assertThat(SQLITE.createFunction(db, name, 1, UTF8, null, scalar, null, null, destructor))
        .isEqualTo(OK);
  }

  @Test
  void execGivesEachRowToACallback() {
    assertThat(query("select * from fruit"))
        .containsExactly("[name, weight][äpfel, 3]", "[name, weight][fig, null]");
    assertThat(query("select * from nuts")).containsExactly("1: no such table: nuts");
  }

  @Test
  void aRowCallbackThatThrowsStopsTheQuery() {
    AtomicInteger rows = new AtomicInteger();
    Ref<String> error = Ref.empty();
    Row failing =
        (_, _, _, _) -> {
          throw new ArithmeticException("row " + rows.incrementAndGet());
        };
    assertThatThrownBy(() -> SQLITE.exec(db, "select * from fruit", failing, null, error))
        .hasMessage("row 1")
        .hasNoSuppressedExceptions();
    assertThat(error.get()).isEqualTo("query aborted");
    assertThat(SQLITE.exec(db, "select 1", (_, _, _, _) -> 1, null, null)).isEqualTo(ABORT);
  }

  @Test
  void aUserDefinedFunctionRunsUntilSqliteDestroysIt() {
    AtomicInteger destroyed = new AtomicInteger();
    define(
        "shout",
        text -> text.toUpperCase(Locale.ROOT),
        session.retain(Destructor.class, _ -> destroyed.incrementAndGet()));
    System.gc();
    assertThat(query("select shout(name) s from fruit")).containsExactly("[s][ÄPFEL]", "[s][FIG]");
    define("shout", text -> text + "!", null);
    assertThat(destroyed).hasValue(1);
    assertThat(query("select shout('a') s")).containsExactly("[s][a!]");
  }

  @Test
  void anExceptionInAUserDefinedFunctionReachesTheQuery() {
    define("number", text -> String.valueOf(Integer.parseInt(text)), null);
    assertThatThrownBy(() -> query("select number(name) from fruit"))
        .isInstanceOf(NumberFormatException.class)
        .hasMessageContaining("äpfel");
    assertThat(query("select number('07') n")).containsExactly("[n][7]");
  }

  @Test
  void anAuthorizerDeniesAndOneThatThrowsDeniesToo() {
    SQLITE.setAuthorizer(
        db,
        session.retain(
            Authorizer.class,
            (_, action, table, _, _, _) -> action == DELETE && table.equals("fruit") ? DENY : OK),
        null);
    assertThat(query("delete from fruit")).containsExactly(AUTH + ": not authorized");
    SQLITE.setAuthorizer(
        db,
        session.retain(
            Authorizer.class,
            (_, _, _, _, _, _) -> {
              throw new SecurityException();
            }),
        null);
    assertThatThrownBy(() -> query("delete from fruit")).isInstanceOf(SecurityException.class);
    SQLITE.setAuthorizer(db, null, null);
    assertThat(query("select * from fruit")).hasSize(2);
  }

  @Test
  void mprintfQuotesAndItsResultIsFreed() {
    long before = SQLITE.memoryUsed();
    assertThat(SQLITE.mprintf("%Q, %Q, %lld, %.1f", "it's", null, 1L << 40, 2.5f))
        .isEqualTo("'it''s', NULL, 1099511627776, 2.5");
    assertThat(SQLITE.memoryUsed()).isPositive().isEqualTo(before);
  }

  @Test
  void theVersionIsAnArrayVariable() {
    assertThat(SQLITE.version()).startsWith("3.").isEqualTo(SQLITE.libraryVersion());
  }
}
