package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import muffin.api.annotation.C;
import muffin.core.Library;
import muffin.core.Session;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShimTest {
  private static final String HEADER =
      """
      #include <stdarg.h>
      #include <stddef.h>
      #ifndef SCALE
      #define SCALE 1
      #endif
      extern int calls;
      int base(void);
      int absent(void);
      typedef struct { int version; const char *name; int unset; } lib_options;
      /* Ends a comment and a line: \\
         "quoted" */
      static inline int next(int step) { calls++; return base() + step * SCALE; }
      static inline int apply(int (*f)(int), const int pair[2]) { return f(pair[1]); }
      static inline int first(int count, ...) { va_list l; va_start(l, count); count = va_arg(l, int); va_end(l); return count; }
      static inline int needs_absent(void) { return absent(); }
      static inline int needs_that(void) { return needs_absent(); }
      inline int plain(int x) { return x + 1; }
      #define following next
      #define LARGER(a, b) ((a) > (b) ? (a) : (b))
      #define LETTER(text, i) (text)[i]
      #define RESET() do { calls = 0; } while (0)
      #define BASE (base() + 1)
      #define LIB_OPTIONS_INIT {2, "default"}
      #define OTHER_VALUES {3}
      """;
  private static final String C = "int calls; int base(void) { return 40; }";

  @TempDir Path folder;

  private Run generate(String hints, String... arguments) throws IOException {
    return Run.ofSources(
        folder,
        HEADER,
        C,
        hints,
        Stream.concat(Stream.of("-DSCALE=2"), Stream.of(arguments)).toArray(String[]::new));
  }

  @Test
  void bindsInlineFunctionsMacrosAndInitializers() throws Exception {
    Run run =
        generate(
            """
            LARGER        macro=int(int,int)
            LETTER        macro=unsigned char(const char *, size_t)  # with spaces
            RESET         macro=void()
            BASE          macro=long()
            OTHER_VALUES  macro=lib_options()
            apply.pair    array
            """,
            Run.shim(folder));
    Compiled lib = run.compile();
    assertThat(
            lib.run(
                """
                List<Object> seen = new ArrayList<>(List.of(lib.next(1), lib.following(2), lib.calls(), lib.base(), lib.apply(x -> -x, new int[] {1, 2}),
                    lib.first(1, 9), lib.plain(1), lib.LARGER(3, 4), lib.LETTER("abc", 1), lib.BASE(), lib.LIB_OPTIONS_INIT().toString(),
                    lib.OTHER_VALUES().version()));
                lib.RESET();
                seen.add(lib.calls());
                return seen;
                """))
        .isEqualTo(
            List.of(
                42,
                44,
                2,
                40,
                -2,
                9,
                2,
                4,
                98,
                41L,
                "lib_options[version=2, name=default, unset=0]",
                3,
                0));
    assertThat(run.out())
        .contains("skipped function needs_that: it uses absent, which the library does not export");
    HeaderCheck.including("lib.h")
        .withIncludeFolder(folder)
        .withDefine("SCALE", "2")
        .verify(lib.type());

    Path kept = folder.resolve("classes/gen_Lib_shim.c");
    assertThat(kept).content().doesNotContain(folder.toString(), "quoted");
    Run.command("clang", "-fsyntax-only", "-Werror", "-I" + folder, kept.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LARGER macro=int(lib_options,int) | -DX             | the shim does not compile.*error.*lib.h:\\d+: #define LARGER\\(a, b\\)
          LARGER macro=int(int)             | -DX             | lib.hints:1: LARGER: the macro has the parameters \\[a, b]
          LARGER macro=unknown(int,int)     | -DX             | lib.hints:1: LARGER: clang cannot read the signature
          LARGER macro=int(int);f(){}()     | -DX             | lib.hints:1: LARGER: write the signature as C types
          base macro=int()                  | -DX             | lib.hints:1: base: it is not a macro
          base critical                     | --cc=no-such-cc | needs a C compiler, and cannot run no-such-cc
          """)
  void badInputIsNamedAndNothingIsWritten(String hints, String argument, String message)
      throws IOException {
    Run run = generate(hints, Run.shim(folder), argument);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).containsPattern("(?s)" + message);
    assertThat(run.file()).doesNotExist();
    assertThat(folder.resolve("classes")).doesNotExist();
  }

  @Test
  void onlyLibrariesThatStayLoadedAreJoined() {
    assertThat(Library.load("z").has("sqlite3_open")).isFalse();
    assertThat(Library.load("z").or(Library.load("sqlite3")).has("sqlite3_open")).isTrue();
    try (Session session = Session.confined()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Library.load("z").or(Library.load("sqlite3", session)))
          .withMessageContaining("a session unloads one");
    }
  }

  @Test
  void aMacroHintAsksForTheOption() throws IOException {
    assertThat(generate("LARGER macro=int(int,int)").err()).contains("lib.hints:1: ", "Add --shim");
  }
}
