package muffin.tests.binding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muffin.api.CTypes.DOUBLE;
import static muffin.api.CTypes.INT;
import static muffin.api.CTypes.LONG;
import static muffin.tests.binding.Fixture.LIBRARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.annotation.Global;
import muffin.api.annotation.Symbol;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;
import muffin.core.BoundSpec;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import muffin.types.std.StandardTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A library described as data, with no interface. */
@Tag("portable")
class LibrarySpecTest {
  private static final CType<String> TEXT = StandardTypes.string(UTF_8, Platform.current());
  private static final CType<Map<String, Object>> POINT =
      CTypes.struct("struct point", LayoutRules.of(Platform.current()))
          .member("x", INT)
          .member("y", INT)
          .buildMap();
  private static final CFunction BINARY = CFunction.of(INT, INT, INT);

  private final BoundSpec bound =
      LIBRARY.bind(
          LibrarySpec.of(
              "Demo",
              SymbolSpec.function("plus", BINARY).withSymbol("add"),
              SymbolSpec.function("subtract", BINARY).weak(),
              SymbolSpec.function("flip", CFunction.of(POINT, POINT)),
              SymbolSpec.function("length", CFunction.of(LONG, TEXT)),
              SymbolSpec.function("total", CFunction.of(DOUBLE, TEXT)),
              SymbolSpec.function("apply", CFunction.of(INT, CTypes.function(BINARY), INT, INT)),
              SymbolSpec.function("adder", CFunction.of(CTypes.function(BINARY))),
              SymbolSpec.function("read_counter", CFunction.of(INT)),
              SymbolSpec.constant("answer", INT),
              SymbolSpec.constant("ratio", DOUBLE),
              SymbolSpec.constant("greeting", TEXT),
              SymbolSpec.constant("origin", POINT),
              SymbolSpec.constant("start", INT).withSymbol("counter"),
              SymbolSpec.variable("counter", INT),
              SymbolSpec.custom("where", MemorySegment::address).withSymbol("add")));

  @Test
  void aFunctionIsAnExactlyTypedHandle() throws Throwable {
    assertThat((int) bound.handle("plus").invokeExact(40, 2)).isEqualTo(42);
    assertThat((long) bound.handle("length").invokeExact("crème")).isEqualTo(6);
    assertThat((long) bound.handle("length").invokeExact((String) null)).isEqualTo(-1);
    assertThat(bound.handle("flip").invoke(Map.of("x", 1, "y", 2)))
        .isEqualTo(Map.of("x", 2, "y", 1));
  }

  @Test
  void aVariadicFunctionIsAFactoryThatRemembers() throws Throwable {
    MethodHandle mixed = bound.variadic("total", List.of(INT, CTypes.FLOAT, TEXT));
    assertThat((double) mixed.invokeExact("ids", 1, 0.5f, "abc")).isEqualTo(4.5);
    assertThat(bound.variadic("total", List.of(INT, CTypes.FLOAT, TEXT))).isSameAs(mixed);
    assertThat((double) bound.variadic("total", List.of()).invokeExact("")).isZero();
    assertThatThrownBy(() -> bound.variadic("total", List.of(CTypes.VOID)))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining("Demo.total, parameter 2");
  }

  @Test
  void functionPointersAreHandlesBothWays() throws Throwable {
    MethodHandle max = MethodHandles.lookup().findStatic(Math.class, "max", BINARY.methodType());
    MethodHandle add = (MethodHandle) bound.handle("adder").invokeExact();
    assertThat((int) add.invokeExact(3, 4)).isEqualTo(7);
    assertThat((int) bound.handle("apply").invokeExact(max, 3, 4)).isEqualTo(4);
    assertThat((int) bound.handle("apply").invokeExact(add, 3, 4)).isEqualTo(7);
  }

  @Test
  void aConstantIsItsValueNotItsAddress() {
    assertThat(Stream.of("answer", "ratio", "greeting", "origin").map(bound::value))
        .containsExactly(42, 1.5, "hello", Map.of("x", 3, "y", 4));
  }

  @Test
  void aVariableIsReadWrittenAndUpdatedWhileAConstantIsReadOnce() throws Throwable {
    Ptr<Integer> counter = ((Ptr<?>) bound.value("counter")).cast(INT);
    int start = counter.get();
    counter.set(start + 10);
    counter.update(value -> 2 * value);
    assertThat((int) bound.handle("read_counter").invokeExact()).isEqualTo(2 * (start + 10));
    assertThat(counter.segment().get(ValueLayout.JAVA_INT, 0)).isEqualTo(2 * (start + 10));
    assertThat(bound.value("start")).isEqualTo(start);
  }

  @Test
  void aUsersOwnKindOfEntryGetsTheSymbol() {
    assertThat(bound.value("where")).isEqualTo(LIBRARY.symbol("add").address());
  }

  @Test
  void whatIsNotThereIsNamed() {
    assertThatThrownBy(() -> bound.handle("minus"))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessage("Demo has no entry minus");
    assertThatThrownBy(() -> bound.value("plus"))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("Use handle(\"plus\")");
    assertThatThrownBy(() -> bound.variadic("answer", List.of()))
        .hasMessage("Demo.answer is not a function");
    assertThatThrownBy(() -> bound.handle("subtract").invoke(1, 2))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("no symbol subtract");
    assertThatThrownBy(() -> LIBRARY.symbol("aply"))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageEndingWith("has no symbol aply. Did you mean apply?");
  }

  @Test
  @Tag("unix")
  void everyBadEntryIsListed() {
    LibrarySpec bad =
        LibrarySpec.of(
            "Bad",
            SymbolSpec.function("add", BINARY),
            SymbolSpec.function("add", BINARY),
            SymbolSpec.constant("answer", LONG),
            SymbolSpec.constant("anser", INT));
    assertThatThrownBy(() -> LIBRARY.bind(bad))
        .hasMessageContainingAll(
            "3 problems",
            "Bad.add: two entries have this name",
            "Bad.answer: the variable has 4 bytes",
            "Bad.anser: no such symbol. Did you mean answer?");
  }

  interface Described {
    @Symbol("add")
    int plus(int a, int b);

    @Global
    int answer();

    double total(String format, Object... values);
  }

  @Test
  void anInterfaceIsReadIntoTheSameModel() throws Throwable {
    LibrarySpec spec = TypeRegistry.standard().describe(Described.class);
    assertThat(spec.entries())
        .extracting(SymbolSpec::name)
        .containsExactly("answer", "plus", "total");
    assertThat(spec.entries().get(1).symbol()).isEqualTo("add");
    BoundSpec described = LIBRARY.bind(spec);
    assertThat((int) described.handle("answer").invokeExact()).isEqualTo(42);
    assertThat((double) described.handle("total").invokeExact("id", new Object[] {1, 0.5}))
        .isEqualTo(1.5);
    assertThat((double) described.variadic("total", List.of(INT)).invokeExact("i", 7)).isEqualTo(7);
  }
}
