package muffin.tests.callbacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import muffin.api.annotation.Kept;
import muffin.api.annotation.Length;
import muffin.api.annotation.NoReturn;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Unwinds;
import muffin.api.annotation.Variadic;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.VaList;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;
import muffin.types.std.Sized;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("portable")
@Tag("machine-code")
class VariadicCallbacksTest {
  @SuppressWarnings("ArrayRecordComponent")
  record Big(@Length(5) long[] v) {}

  record Point(float x, float y) {}

  interface Logger {
    @Variadic(2)
    void log(int level, String format, VaList rest);
  }

  interface Panic {
    @NoReturn
    @Variadic(2)
    void panic(int level, String format, VaList rest);
  }

  interface AfterDoubles {
    @Variadic(2)
    double apply(double a, float b, VaList rest);
  }

  interface AfterMany {
    @Variadic(9)
    long apply(long a, long b, long c, long d, long e, long f, long g, long h, byte i, VaList rest);
  }

  interface AroundStructs {
    @Variadic(1)
    Big apply(Big first, VaList rest);
  }

  interface Counted {
    @Variadic(1)
    int apply(int count, VaList rest);
  }

  interface AfterSized {
    @Variadic(1)
    int apply(@Sized("int") String text, VaList rest);
  }

  interface Callers {
    int after_sized(AfterSized f);

    void log_three(Logger logger);

    @Unwinds
    @Symbol("log_three")
    void panic(Panic panic);

    void keep_logger(@Kept Logger logger);

    Logger kept_logger();

    void log_to_kept();

    double after_doubles(AfterDoubles f);

    long after_a_full_stack(AfterMany f);

    long around_structs(AroundStructs f);

    int sum_list(int count, VaList rest);

    int count_to_ten(Counted f);
  }

  private final Callers c = library(CCompiler.GCC).bind(Callers.class);

  @ParameterizedTest
  @EnumSource
  void eachCallBringsItsOwnArguments(CCompiler compiler) {
    List<String> lines = new ArrayList<>();
    library(compiler)
        .bind(Callers.class)
        .log_three((level, format, rest) -> lines.add(level + ": " + read(format, rest)));
    assertThat(lines)
        .containsExactly(
            "1: []",
            "2: [text, -3, 0.5]",
            "3: [1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9, 9.5, 10, 10.5,"
                + " 1099511627776, end]");
  }

  @Test
  void theListStartsAfterNamedArgumentsOfAnyKind() {
    List<Object> seen = new ArrayList<>();
    double real =
        c.after_doubles((a, b, rest) -> {
          seen.add(read("did", rest));
          return a + b;
        });
    long whole =
        c.after_a_full_stack((a, _, _, _, _, _, _, h, i, rest) -> {
          seen.add(read("idl", rest));
          return a + h + i;
        });
    long member =
        c.around_structs((first, rest) -> {
          seen.add(
              List.of(
                  rest.nextInt(),
                  rest.next(Point.class),
                  rest.next(Big.class).v()[3],
                  rest.nextInt()));
          return first;
        });
    assertThat(List.of(real, whole, member)).isEqualTo(List.of(3.0, 18L, 5L));
    assertThat(seen)
        .containsExactly(
            List.of(3.0, 4, 5.0), List.of(10, 11.0, 12L), List.of(6, new Point(7, 8), 4L, 9));
  }

  @Test
  void variadicCountsJavasParameters() {
    assertThat(c.after_sized((text, rest) -> text.equals("muffin") ? rest.nextInt() : -1))
        .isEqualTo(7);
  }

  @Test
  void theListCanBePassedOnToC() {
    assertThat(c.count_to_ten((count, rest) -> c.sum_list(count, rest) + rest.nextInt()))
        .isEqualTo(56);
  }

  @Test
  void theListEndsWithTheCallback() {
    List<VaList> escaped = new ArrayList<>();
    c.log_three((_, _, rest) -> escaped.add(rest));
    assertThatThrownBy(escaped.getLast()::nextInt).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aVariadicCallbackCanUnwind() {
    assertThatThrownBy(() ->
            c.panic((level, _, _) -> {
              throw new ArithmeticException("at " + level);
            }))
        .hasMessage("at 1")
        .hasNoSuppressedExceptions();
  }

  @Test
  void cMayKeepOneAndGiveItBackButJavaCannotCallThat() {
    List<Object> seen = new ArrayList<>();
    try (Session session = Session.confined()) {
      c.keep_logger(session.retain(Logger.class, (_, _, rest) -> seen.addAll(read("si", rest))));
      Logger fromC = c.kept_logger();
      c.keep_logger(fromC);
      c.log_to_kept();
      assertThatThrownBy(() -> fromC.log(1, "i", VaList.of(1)))
          .hasMessageContainingAll("Java cannot call Logger.log", "Object...");
    }
    assertThat(seen).containsExactly("the list", 2);
  }

  interface OpenEnded {
    void log(int level, String format, Object... rest);
  }

  interface Wrong {
    void log_three(OpenEnded logger);
  }

  @Test
  void theRefusalOfObjectsNamesTheDeclarationThatWorks() {
    assertThatThrownBy(() -> library(CCompiler.GCC).bind(Wrong.class))
        .isInstanceOf(BindingException.class)
        .hasMessageContainingAll("@Variadic(2)", "VaList");
  }

  private static Library library(CCompiler compiler) {
    return Library.load(compiler.compile(VariadicCallbacksTest.class, "variadic.c"));
  }

  private static List<Object> read(String kinds, VaList rest) {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < kinds.length(); i++) {
      values.add(
          switch (kinds.charAt(i)) {
            case 'i' -> rest.nextInt();
            case 'l' -> rest.nextLong();
            case 'd' -> rest.nextDouble();
            default -> rest.nextString();
          });
    }
    return values;
  }
}
