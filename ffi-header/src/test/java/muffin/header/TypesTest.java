package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypesTest {
  @TempDir static Path folder;
  private static Run run;
  private static Compiled lib;

  @BeforeAll
  static void generate() throws Exception {
    run = Run.ofFixture(folder, "types");
    lib = run.compile();
  }

  @Test
  void theCompilerConfirmsEveryDeclaration() {
    HeaderCheck.including(Run.fixture("types.h").toString()).verify(lib.type());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@C(\"size_t\") long measure(String text, @C(\"long\") long extra);",
        "int sum(int count, Object... arguments);",
        "@Symbol(\"real_name\") int labelled();",
        "@Weak int not_exported();",
        "void move(Ptr<point> point);",
        "@Global(address = true) Ptr<point> origin();",
        "odd_value make_odd();",
        "int takes_unsound(odd a, has_vector b);",
        "int draw(Ptr<point> figure);",
        "int open_hidden(Ref<hidden> out);",
        "SESSION session_of(hidden handle);",
        "int apply(combine f, combine same);",
        "void call(Ptr<@C(\"char\") Byte> text, int length);",
        "void call(String text, Ptr<hidden> handles);",
        "@Packed record packed(",
        "@Packed(2) record pack2(",
        "@Aligned(16) record aligned(int i)",
        "@Aligned(8) @C(\"char\") byte d, @Aligned(16) int e",
        "@Length({2, 3}) float[][] grid",
        "@Length(0) short[] items"
      })
  void readsAsAPersonWouldWriteIt(String declaration) throws IOException {
    assertThat(run.flatSource()).contains(declaration);
  }

  @Test
  void callsFunctionsOfEveryKind() throws Exception {
    assertThat(
            lib.run(
                """
                return List.of(lib.measure("four", 1), lib.largest(200), lib.sum(3, 1, 2, 3), lib.sum_list(2, VaList.of(4, 5)), lib.labelled(), lib.halve(5));
                """))
        .isEqualTo(List.of(5L, 0xffffffc8L, 6, 9, 11, 2.5));
  }

  @Test
  void anEnumValueThatIsNotListedFailsNoCall() throws Exception {
    assertThat(
            lib.run(
                """
                OpenEnum<color> mixed = lib.mix(OpenEnum.of(color.GREEN), OpenEnum.of(color.AZURE));
                return List.of(mixed.value(), mixed.constant(), lib.mix(mixed, OpenEnum.of(color.class, 8)).value(),
                    lib.widest(OpenEnum.of(small.TINY)).toString(), side.BELOW.value(), wide.HUGE_ONE.value(), ANONYMOUS, INNER_ONE);
                """))
        .isEqualTo(List.of(7L, Optional.empty(), 15L, "HUGE_ALL", -1, 1L << 32, 7, 1));
  }

  @Test
  void passesStructsAndUnionsAsCDoes() throws Exception {
    assertThat(
            lib.run(
                """
                flags bits = lib.make_flags();
                variant made = lib.make_variant(0x20001);
                Ptr<point> moved = session.copyOf(point.class, new point(1, 2));
                lib.move(moved);
                return List.of(bits.a(), bits.b(), bits.c(), bits.all(), made.named().inner(),
                    made.anonymous1().as(variant_anonymous1.anonymous1.class).anonymous1().high(),
                    lib.packed_sum(new packed((byte) 0, 1), new pack2((byte) 0, 20), new one_packed((byte) 0, 300, (short) 0, 4000), new aligned(50000)),
                    moved.view(point.Fields.class).x());
                """))
        .isEqualTo(List.of(7, -16, true, 0xffffffffL, (byte) 'x', (short) 2, 54321L, 2));
  }

  @Test
  void passesHandlesAndCallbacks() throws Exception {
    assertThat(
            lib.run(
                """
                Ref<hidden> handle = Ref.empty();
                lib.open_hidden(handle);
                List<Object> seen = new ArrayList<>(List.of(lib.read_hidden(handle.get()), lib.apply(lib.adder(), (a, b) -> a * b)));
                lib.emit((text, length) -> seen.add(new String(text.withCount(length).toArray(byte[].class))),
                    (text, handles) -> seen.add(text + lib.read_hidden(handles.withCount(2).get(1))));
                return seen;
                """))
        .isEqualTo(List.of(42, 30, "abc", "whole42"));
  }

  @Test
  void reachesGlobalsInPlace() throws Exception {
    assertThat(
            lib.run(
                """
                lib.counter(lib.counter() + 1);
                lib.move(lib.origin());
                return List.of(lib.counter(), lib.ratio(), lib.motto(), lib.table().withCount(3).get(2), lib.origin().get().x());
                """))
        .isEqualTo(List.of(4, 1.5, "bake", 9, 2));
  }

  @ParameterizedTest
  @CsvSource({
    "'static inline int twice', function twice: it is static",
    "int overloaded, function overloaded: it is overloadable",
    "long double precise, function precise: .*long double",
    "vector scale, function scale: Muffin has no type for",
    "} odd, type odd: .* opaque handle",
    "struct has_vector {, type has_vector: .* opaque handle",
    "struct wide_bits, type wide_bits: Muffin has no bitfields of __int128",
    "struct state {, type state_next: the callback takes or returns",
    "void log_with, type log_with_log: a callback cannot be variadic",
    "int per_thread, variable per_thread: it is thread-local"
  })
  void saysWhatItSkippedAndWhereAndWhy(String declaration, String report) throws IOException {
    List<String> lines = Files.readAllLines(Run.fixture("types.h"));
    int line =
        lines.indexOf(
                lines.stream().filter(text -> text.contains(declaration)).findFirst().orElseThrow())
            + 1;
    assertThat(run.out()).containsPattern("types\\.h:" + line + ": skipped " + report);
  }

  @Test
  void cutsAStructThatNoConstructorCouldHold(@TempDir Path other) throws Exception {
    StringBuilder header = new StringBuilder("struct big {\n");
    for (int i = 0; i < 600; i++) {
      header
          .append(List.of("char", "long", "short", "unsigned", "void *").get(i % 5))
          .append(" m")
          .append(i)
          .append(";\n");
    }
    Compiled big = Run.ofText(other, header + "};").compile();
    HeaderCheck.including(other.resolve("lib.h").toString())
        .verify(big.nested("big"), "struct big");
    assertThat(
            big.run(
                """
                Ptr<big> memory = session.alloc(big.class);
                memory.segment().set(ValueLayout.JAVA_LONG, 8, 77);
                return session.copyOf(big.class, memory.get()).get().part1().m1();
                """))
        .isEqualTo(77L);
  }

  @Test
  void followsALongChainOfPointers(@TempDir Path other) throws Exception {
    StringBuilder header = new StringBuilder();
    for (int i = 0; i < 3000; i++) {
      header
          .append("struct s")
          .append(i)
          .append(" { struct s")
          .append(i + 1)
          .append(" *next; };\n");
    }
    assertThat(Run.ofText(other, header.toString(), "--include", "s0").out())
        .contains("structs 3000");
  }

  @Test
  void skipsAFunctionThatNoMethodCouldHold(@TempDir Path other) throws Exception {
    Run wide = Run.ofText(other, "void wide(unsigned" + ", unsigned".repeat(199) + ");");
    assertThat(wide.out())
        .contains("skipped function wide: it has more parameters than a Java method can");
  }
}
