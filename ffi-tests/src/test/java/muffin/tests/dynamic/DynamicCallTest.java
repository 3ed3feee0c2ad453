package muffin.tests.dynamic;

import static muffin.api.CTypes.INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.annotation.C;
import muffin.api.annotation.Global;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;
import muffin.core.BoundSpec;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import muffin.tests.support.CCompiler;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;
import muffin.types.std.StandardTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A spec, called with the values of a dynamic language. */
@Tag("portable")
class DynamicCallTest {
  private static final Platform HERE = Platform.current();
  private static final Library LIBRARY =
      Library.load(CCompiler.GCC.compile(DynamicCallTest.class, "dynamic.c"));
  private static final CType<Byte> U8 = StandardTypes.scalar(byte.class, "uint8_t", HERE);
  private static final CType<Integer> U32 = StandardTypes.scalar(int.class, "uint32_t", HERE);
  private static final CType<Long> U64 = StandardTypes.scalar(long.class, "uint64_t", HERE);
  private static final CType<int[]> CELLS = CTypes.buffer(int[].class, U32, Serde.Direction.IN_OUT);
  private static final CType<?> ROW =
      CTypes.struct("struct row", LayoutRules.of(HERE))
          .member("id", U8)
          .member("weight", CTypes.FLOAT)
          .member("cells", CTypes.array(short[].class, CTypes.SHORT, 2))
          .buildMap();
  private static final BoundSpec BOUND =
      LIBRARY.bind(
          LibrarySpec.of(
              "Demo",
              SymbolSpec.variable("calls", INT),
              function("take_int", CTypes.LONG, INT),
              function("same_u64", U64, U64),
              function("same_u8", U8, U8),
              function("same_float", CTypes.FLOAT, CTypes.FLOAT),
              function("next_row", ROW, ROW),
              function("add_into", CTypes.VOID, CELLS, CELLS),
              function("negate", CTypes.VOID, CTypes.ref(U32)),
              function("with_row", INT, CTypes.function(CFunction.of(U8, ROW))),
              function("with_two", INT, CTypes.function(CFunction.of(INT, INT, INT)))));

  private static SymbolSpec function(String name, CType<?> result, CType<?>... parameters) {
    return SymbolSpec.function(name, CFunction.of(result, parameters));
  }

  private static void assertRefused(String message, String function, Object... arguments) {
    Ptr<?> calls = (Ptr<?>) BOUND.value("calls");
    Object before = calls.get();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BOUND.call(function, arguments))
        .withMessageContaining(message);
    assertThat(calls.get()).isEqualTo(before);
  }

  @Test
  void anyNumberThatFitsWillDo() {
    for (Number five :
        List.<Number>of(
            (byte) 5,
            5L,
            5.0,
            5f,
            BigInteger.valueOf(5),
            new BigDecimal("5.00"),
            new AtomicLong(5))) {
      assertThat(BOUND.call("take_int", five)).isEqualTo(5L);
      assertThat(BOUND.call("same_float", five)).isEqualTo(5f);
    }
    assertThat(BOUND.call("take_int", (long) Integer.MIN_VALUE))
        .isEqualTo((long) Integer.MIN_VALUE);
    assertThat(BOUND.call("same_float", Double.NEGATIVE_INFINITY))
        .isEqualTo(Float.NEGATIVE_INFINITY);
  }

  @Test
  void aNumberThatDoesNotFitIsRefusedBeforeTheCall() {
    assertRefused(
        "Demo.take_int, parameter 1: 2147483648 is out of range for int32_t", "take_int", 1L << 31);
    assertRefused("out of range", "take_int", Integer.MIN_VALUE - 1L);
    assertRefused("out of range", "take_int", BigInteger.ONE.shiftLeft(64));
    assertRefused("out of range", "take_int", new BigDecimal("1e999999999"));
    assertRefused("takes a whole number", "take_int", 1.5);
    assertRefused("cannot hold NaN", "take_int", Double.NaN);
    assertRefused("out of range for float", "same_float", 1e39);
    assertRefused("takes a Number, not java.lang.String", "take_int", "5");
    assertRefused("takes a Number, not null", "take_int", (Object) null);
    assertRefused("Demo.take_int takes 1 argument, not 2", "take_int", 1, 2);
  }

  @Test
  void unsignedNumbersHaveTheirTrueValues() {
    BigInteger most = BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE);
    assertThat(BOUND.call("same_u64", most)).isEqualTo(most);
    assertThat(BOUND.call("same_u8", 255)).isEqualTo(255L);
    assertRefused("which takes 0 to 255", "same_u8", 256);
    assertRefused("out of range", "same_u64", -1L);

    Ref<Object> cell = Ref.of(1L);
    BOUND.call("negate", cell);
    assertThat(cell.get()).isEqualTo(0xFFFFFFFFL);
  }

  @Test
  void aStructIsAnyMapAndAnArrayAnyList() {
    assertThat(
            BOUND.call(
                "next_row",
                Map.of(":id", 100L, CharBuffer.wrap("weight"), 2, "cells", List.of(1L, 2.0))))
        .isEqualTo(Map.of("id", 200L, "weight", 2f, "cells", List.of((short) 1, (short) 3)));
    assertRefused(
        "parameter 1, field cells, element 1: 40000 is out of range",
        "next_row",
        Map.of("id", 1, "weight", 2, "cells", List.of(1, 40000)));
    assertRefused(
        "but the members are [id, weight, cells]",
        "next_row",
        Map.of("id", 1, ":id", 2, "weight", 3));
  }

  @Test
  void whatCWritesReachesTheList() {
    List<Object> twice = new ArrayList<>(List.of(1, 4_000_000_000L));
    BOUND.call("add_into", twice, twice);
    assertThat(twice).containsExactly(4_000_000_001L, 0);
    assertRefused(
        "parameter 1: C may write to it, but the list cannot be changed",
        "add_into",
        List.of(1, 2),
        twice);
  }

  /** As a function of Groovy is. */
  public static final class Closure {
    @SuppressWarnings("DoNotCallSuggester")
    public Object call(Object... arguments) throws IOException {
      throw new IOException(List.of(arguments).toString());
    }
  }

  @Test
  void anyFunctionIsACallback() {
    assertThat(BOUND.call("with_row", (Function<Map<String, Object>, Object>) row -> row.get("id")))
        .isEqualTo(200);
    assertThat(BOUND.call("with_two", (IntBinaryOperator) (a, b) -> a - b)).isEqualTo(5);
    assertThatThrownBy(() -> BOUND.call("with_two", new Closure())).hasMessageContaining("[7, 2]");
    assertRefused(
        "parameter 1, its result: 1099511627776 is out of range",
        "with_two",
        (BinaryOperator<Object>) (_, _) -> 1L << 40);
    assertRefused("it takes a function of 2 parameters, not java.lang.String", "with_two", "minus");
    assertRefused("it takes a function of 1 parameters", "with_row", 5);
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Row(@C("uint8_t") int id, float weight, @Length(2) short[] cells) {}

  interface Described {
    Row next_row(Row row);

    int with_two(IntBinaryOperator function);

    @Global
    int calls();
  }

  @Test
  void aSpecThatWasReadFromAnInterfaceTakesTheSameValues() {
    BoundSpec described = LIBRARY.bind(TypeRegistry.standard().describe(Described.class));
    int before = (Integer) described.call("calls");

    Row row =
        (Row) described.call("next_row", Map.of("id", 100L, "weight", 1, "cells", List.of(1, 2)));

    assertThat(row.id()).isEqualTo(200);
    assertThat(described.call("calls")).isEqualTo(before + 1);
    assertThat(
            described.call(
                "with_two", (BinaryOperator<Number>) (a, b) -> a.longValue() * b.longValue()))
        .isEqualTo(14);
  }

  interface Reader {
    int read(@Sized("int") String text);
  }

  interface Conventional {
    @OutResult
    @C("uint32_t")
    int sum_into(@Sized @In @C("uint32_t") int[] terms);

    int length_of(@Sized("int") String text);

    int with_text(Reader reader);
  }

  @Test
  void aFunctionWithConventionsTakesItsJavaParameters() {
    BoundSpec described = LIBRARY.bind(TypeRegistry.standard().describe(Conventional.class));

    assertThat(described.call("sum_into", List.of(4_000_000_000L, 1))).isEqualTo(4_000_000_001L);
    assertThat(described.call("length_of", CharBuffer.wrap("éz"))).isEqualTo(3);
    assertThat(described.call("with_text", (Function<String, Long>) text -> (long) text.length()))
        .isEqualTo(3);
  }
}
