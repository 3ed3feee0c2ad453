package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MacrosTest {
  @TempDir static Path folder;
  private static Run run;
  private static Compiled lib;

  @BeforeAll
  static void generate() throws Exception {
    run = Run.of(folder, "c", Run.fixture("macros.h").toString());
    lib = run.compile();
  }

  static Stream<Arguments> constants() {
    return Stream.of(
        arguments("ANSWER", 42),
        arguments("NEGATIVE", -42),
        arguments("BUILT", 17),
        arguments("MASK", 0xff00),
        arguments("HIGH_BIT", 1L << 31),
        arguments("LEAST", Long.MIN_VALUE),
        arguments("ALL_ONES", -1L),
        arguments("SMALL_LONG", 1L),
        arguments("LETTER", 65),
        arguments("SIZE", 24L),
        arguments("TRUTH", true),
        arguments("THIRD", 1.0 / 3),
        arguments("HALF", 0.5f),
        arguments("ENDLESS", Double.NEGATIVE_INFINITY),
        arguments("REDEFINED", 2),
        arguments("QUOTES", "say \"hi\" \\u0041 */ $L\n"),
        arguments("JOINED", "v1.2"),
        arguments("WITH_NUL", "a\0b\7"),
        arguments("ACCENTS", "crème €"),
        arguments("WIDE", "€a😀"),
        arguments("FAILED", MemorySegment.ofAddress(-1)),
        arguments("NOTHING", MemorySegment.NULL),
        arguments("SAME", 4),
        arguments("HIDDEN", 6),
        arguments("STATIC_CONSTANT", 9));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("constants")
  void hasTheValueAndTypeThatCGivesIt(String name, Object value) throws Exception {
    assertThat(lib.constant(name)).isEqualTo(value);
  }

  @Test
  void aSentinelHasItsPointersType() throws Exception {
    assertThat(
            lib.run(
                """
                release sentinel = TRANSIENT;
                return List.of(NO_THING.address(), session.copyOf(release.class, sentinel).cast(long.class).get());
                """))
        .isEqualTo(List.of(1L, -1L));
  }

  @ParameterizedTest
  @CsvSource({
    "_MACROS_H, it is an include guard",
    "EMPTY, it has no value",
    "SHIFT, it takes arguments",
    "OPEN, it is not an expression",
    "USES_OPEN, it is not an expression",
    "BLOCK, it is not a constant",
    "A_TYPE, it is not a constant",
    "A_LIST, it is not a constant",
    "UNKNOWN, it is not a constant",
    "GONE, it is not a constant",
    "CALL, it is not a constant",
    "TODAY, it depends on __DATE__",
    "NOT_TEXT, its text is not valid Unicode",
    "ALIAS, it is an address that is known only at run time"
  })
  void anyOtherIsReportedAndHarmsNoNeighbour(String name, String reason) {
    assertThat(run.out()).contains(": skipped macro " + name + ": " + reason);
    assertThat(lib.type().getFields()).noneMatch(field -> field.getName().equals(name));
  }

  @Test
  void aBindingWithSentinelsLoadsInAModuleThatOpensNothing() throws Exception {
    assertThat(Compiled.loadInClosedModule(run.file(), folder).getClass().getInterfaces())
        .extracting(Class::getName)
        .contains("gen.Lib");
  }
}
