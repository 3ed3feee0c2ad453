package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HintsTest {
  @TempDir static Path shared;
  private static Compiled lib;

  @BeforeAll
  static void generate() throws Exception {
    lib =
        Run.ofFixture(shared, "hinted", "--hints", Run.fixture("hinted.hints").toString())
            .compile();
  }

  @Test
  void theCompilerConfirmsAHintedBinding() {
    HeaderCheck.including(Run.fixture("hinted.h").toString()).verify(lib.type());
  }

  @Test
  void sayWhoFreesAndHowACallFails() throws Exception {
    assertThat(
            lib.run(
                """
                Ref<String> error = Ref.empty();
                lib.fail_with_text(error);
                try {
                  return lib.refuse(2);
                } catch (ErrnoException e) {
                  return List.of(lib.greet("Ada"), error.get(), e.errno(), lib.released(), Errno.last());
                }
                """))
        .isEqualTo(List.of("Ada", "broken", 2, 2, 0));
  }

  @Test
  void sayWhichPointersAreArraysAndText() throws Exception {
    assertThat(
            lib.run(
                """
                byte[] buffer = new byte[3];
                Ref<Long> size = Ref.of(3L);
                lib.fill(buffer, size);
                person ada = lib.someone();
                return List.of(lib.total(new int[] {1, 2, 3}, 3), Arrays.toString(buffer), size.get(), lib.count_words(new String[] {"a", "b"}),
                    ada.name(), ada.title(), Arrays.toString(ada.scores()), Arrays.toString(lib.latest().get().words()));
                """))
        .isEqualTo(List.of(6, "[97, 98, 0]", 2L, 2, "Ada", "Countess", "[3, 4]", "[5, 6]"));
  }

  @Test
  void sayWhatCKeeps() throws Exception {
    assertThat(
            lib.run(
                """
                List<String> seen = new ArrayList<>();
                Ptr<Byte> text = session.alloc(byte.class, 3);
                text.copyFrom(new byte[] {'h', 'i', '!'});
                try {
                  lib.keep(text, (a, b, c, d) -> {});
                } catch (IllegalArgumentException e) {
                  seen.add("refused");
                }
                lib.keep(text, session.retain(listener.class, (kept, length, numbers, count) -> seen.add(kept + numbers[1])));
                lib.notify_kept();
                return seen;
                """))
        .isEqualTo(List.of("refused", "hi4"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gret.return string              | the binding has no such name. Check its spelling
          greet.nam string                | It has greet.name, greet.return.
          greet.return strng              | "strng" is not a hint
          greet.return                    | the line says nothing
          greet.return string free        | write free=VALUE
          greet.return string free=nobody | the library exports no function nobody
          greet.return array              | needs count=NAME or null-terminated
          greet.name string kept          | "string" does not apply to what C keeps
          greet string                    | "string" does not apply to a function
          total.count array               | neither a pointer nor an array
          total.numbers string            | only bytes can be a string
          total.numbers array count=n     | there is no parameter n
          fill.buffer array count=size    | must be an integer, or a pointer to one that has the hint ref
          fill.buffer out                 | say what it is
          fill fails-with=-1              | needs a result
          refuse fails-with=often         | takes an integer or NULL
          keep critical                   | cannot be critical
          listener.numbers ref            | "ref" does not apply
          person.scores array count=name  | must be an integer in the same struct
          """)
  void aWrongHintIsAnErrorThatNamesItsLine(String line, String message, @TempDir Path folder)
      throws IOException {
    Path hints =
        Files.writeString(folder.resolve("wrong.hints"), "\uFEFF# first\r\n" + line + "\r\n");
    Run run = Run.of(folder, "c", Run.fixture("hinted.h").toString(), "--hints", hints.toString());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("wrong.hints:2: ", message);
    assertThat(run.file()).doesNotExist();
  }
}
