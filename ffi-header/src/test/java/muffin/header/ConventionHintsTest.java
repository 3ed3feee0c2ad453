package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muffin.api.annotation.C;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The hints that give a library its conventions, mostly by pattern. */
class ConventionHintsTest {
  private static final String HEADER =
      """
      #include <stddef.h>
      typedef struct db db;
      typedef struct { int x, y; } pair;
      typedef unsigned db_mode;
      typedef enum { DB_OK, DB_MORE, DB_BROKEN = -5 } db_status;
      #define MODE_READ 1
      #define MODE_WRITE 4
      typedef int (*db_check)(const char *text, int length);
      int db_open(db **out, const char *name, db_mode mode);
      db *db_shared(void);
      void db_free(db *db);
      void db_give(db *db);
      int db_freed(void);
      int db_total(int count, const short *numbers, long *out);
      int db_length(const char *text, size_t length, const int *more, int more_count);
      db_status db_step(db_status status);
      int db_name(char **out);
      const pair *db_swap(const pair *pair);
      int db_bits(int bits);
      void db_verify(db_check check, int *answer);
      void db_verify_other(db_check check, int *answer);
      void db_fail(void (*on_error)(void));
      """;
  private static final String C =
      """
      #include <stdlib.h>
      #include <string.h>
      static int freed;
      int db_open(db **out, const char *name, db_mode mode) { if (!*name) return -(int) mode; *out = malloc(1); return 0; }
      db *db_shared(void) { return (db *) &freed; }
      void db_free(db *db) { freed++; free(db); }
      void db_give(db *db) { free(db); }
      int db_freed(void) { return freed; }
      int db_total(int count, const short *numbers, long *out) { while (count--) *out += numbers[count]; return 0; }
      int db_length(const char *text, size_t length, const int *more, int more_count) { return length + more[more_count - 1]; }
      db_status db_step(db_status status) { return status; }
      int db_name(char **out) { *out = strdup("rye"); return 0; }
      const pair *db_swap(const pair *p) { static pair q; q = (pair){p->y, p->x}; return &q; }
      int db_bits(int bits) { return bits | MODE_WRITE; }
      void db_verify(db_check check, int *answer) { *answer = check("abcdef", 3); }
      void db_verify_other(db_check check, int *answer) { db_verify(check, answer); }
      void db_fail(void (*on_error)(void)) { on_error(); abort(); }
      """;
  private static final String HINTS =
      """
      db_*                   fails-unless=0
      db_*.out               result
      db_freed               plain
      db_l*                  plain
      db_bits                plain
      db_step                fails-unless=DB_OK,DB_MORE
      db                     handle free=*_free
      db_shared.return       borrowed never-null
      db_give.db             consumed
      db_open.name           never-null
      db_mode                flags=MODE_*
      db_bits.*              flags=MODE_*
      db_bits.return         flags=MODE_*
      db_total.numbers       sized=count
      *.text                 sized=length
      db_length.more         array count=more_count
      db_name.out            string free=free
      db_swap.pair           by-ref
      db_swap.return         by-ref
      db_check               on-exception=-1
      db_verify_other.check  on-exception=7
      db_fail                unwinds
      db_fail.on_error       no-return
      """;

  @TempDir static Path folder;
  private static Compiled lib;

  @BeforeAll
  static void generate() throws Exception {
    lib = Run.ofSources(folder, HEADER, C, HINTS).compile();
  }

  @Test
  void theCompilerConfirmsThem() {
    HeaderCheck.including(folder.resolve("lib.h").toString()).verify(lib.type());
  }

  @Test
  void aHandleIsFreedOnceAndAStatusIsThrown() throws Exception {
    assertThat(
            lib.run(
                """
                List<Object> seen = new ArrayList<>();
                try (db closed = lib.db_open("a", Flags.of()); db freed = lib.db_open("b", Flags.of());
                    db given = lib.db_open("c", Flags.of()); db borrowed = lib.db_shared()) {
                  lib.db_free(freed);
                  lib.db_give(given);
                }
                seen.add(lib.db_freed());
                try {
                  lib.db_open("", Flags.of(MODE_flags.MODE_READ, MODE_flags.MODE_WRITE));
                } catch (Failure e) {
                  seen.add(e.status() + " " + e.getMessage());
                }
                seen.add(lib.db_step(OpenEnum.of(db_status.DB_MORE)));
                try {
                  lib.db_step(OpenEnum.of(db_status.DB_BROKEN));
                } catch (Failure e) {
                  seen.add(e.status());
                }
                try {
                  lib.db_open(null, Flags.of());
                } catch (IllegalArgumentException e) {
                  seen.add("refused");
                }
                return seen;
                """))
        .isEqualTo(List.of(2, "-5 db_open failed with status -5", 1, -5, "refused"));
  }

  @Test
  void lengthsAndOutParametersGoAway() throws Exception {
    assertThat(
            lib.run(
                """
                return List.of(lib.db_total(new short[] {1, 2, 3}), lib.db_length("é", new int[] {0, 10}, 2), lib.db_name(),
                    lib.db_swap(new pair(1, 2)).x(), lib.db_bits(Flags.of(MODE_flags.MODE_READ)).toString());
                """))
        .isEqualTo(List.of(6L, 12, "rye", 2, "[MODE_READ, MODE_WRITE]"));
  }

  @Test
  void aCallbackThatThrowsGivesCWhatTheHintSays() throws Exception {
    assertThat(
            lib.run(
                """
                List<Object> seen = new ArrayList<>();
                Ptr<Integer> answer = session.alloc(int.class);
                for (Runnable call : List.<Runnable>of(
                    () -> lib.db_verify(text -> { throw new IllegalStateException(text); }, answer),
                    () -> lib.db_verify_other(text -> { throw new IllegalStateException(text); }, answer),
                    () -> lib.db_fail(() -> { throw new IllegalStateException("left"); }))) {
                  try {
                    call.run();
                  } catch (IllegalStateException e) {
                    seen.add(e.getMessage() + answer.get());
                  }
                }
                return seen;
                """))
        .isEqualTo(List.of("abc-1", "abc7", "left7"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nothing_* critical                | the pattern matches nothing
          db_f?ee fails-unless=0            | the pattern applies nowhere
          db_step fails-unless=DB_NONE      | a constant of the header
          db_bits fails-unless=0x100000000  | does not fit in int
          pair handle                       | only an incomplete type
          db handle free=nobody             | exports no function nobody
          db_give.db consumed               | Give its type the hint handle
          db_swap.pair result               | own result would be lost
          db_total.numbers result           | one value that C may write
          db_total.numbers sized=out        | must be an integer
          db_total.count never-null         | neither a pointer nor an array
          db_bits.bits flags=NONE_*         | matches no integer constant
          db_open.name flags=MODE_*         | only an integer can hold flags
          db_open.name on-exception=1       | not a callback
          db_fail.on_error on-exception=1   | needs a result
          db_fail.on_error no-return        | db_fail unwinds
          """)
  void aHintThatCannotApplyIsAnErrorWithItsLine(String line, String message, @TempDir Path other)
      throws IOException {
    Run run = Run.ofText(other, HEADER, Run.hints(other, "\n" + line));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("lib.hints:2: ", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void hintsAreReadAsAnEditorSavedThem(String charset, @TempDir Path other) throws IOException {
    Path hints =
        Files.writeString(
            other.resolve("saved.hints"),
            "\uFEFF# crème\r\nabs\u00A0\tcritical \r\n",
            Charset.forName(charset));
    assertThat(Run.ofText(other, "int abs(int);", "--hints=" + hints).source())
        .contains("@Critical");
  }
}
