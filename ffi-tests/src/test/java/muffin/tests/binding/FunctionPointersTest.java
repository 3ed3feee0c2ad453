package muffin.tests.binding;

import static muffin.api.CTypes.INT;
import static muffin.tests.binding.Fixture.LIBRARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Functions at bare addresses, converted and raw. */
@Tag("portable")
class FunctionPointersTest {
  record Point(int x, int y) {}

  interface Binary {
    int apply(int a, int b);
  }

  interface Higher {
    Binary adder();

    int apply(Binary function, int a, int b);
  }

  private static final CFunction LENGTH =
      CFunction.of(CTypes.LONG, TypeRegistry.standard().of(String.class));

  private final Higher higher = LIBRARY.bind(Higher.class);

  @Test
  void anAddressBecomesACallableAndGoesBackAsItself() {
    Binary add = FunctionPointers.at(Binary.class, LIBRARY.symbol("add"));
    assertThat(add.apply(1, 2)).isEqualTo(3);
    assertThat(higher.apply(add, 3, 4)).isEqualTo(7);
    assertThat(FunctionPointers.addressOf(higher.adder())).isEqualTo(LIBRARY.symbol("add"));
  }

  @Test
  void aRetainedCallbackHasAnAddressAndAPlainOneHasNone() {
    try (Session session = Session.confined()) {
      MemorySegment address = FunctionPointers.addressOf(session.retain(Binary.class, Math::max));
      assertThat(FunctionPointers.at(Binary.class, address).apply(3, 4)).isEqualTo(4);
    }
    assertThatThrownBy(() -> FunctionPointers.addressOf((Binary) Math::max))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("session.retain");
  }

  @Test
  void aSentinelIsANumberThatCannotBeCalled() {
    Binary sentinel = FunctionPointers.sentinel(TypeRegistry.standard().of(Binary.class), -1);
    assertThat(FunctionPointers.addressOf(sentinel).address()).isEqualTo(-1);
    assertThatThrownBy(() -> sentinel.apply(1, 2)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aHandleConvertsAndARawOneDoesNot() throws Throwable {
    MethodHandle converted = FunctionPointers.handle(LIBRARY.symbol("length"), LENGTH);
    MethodHandle raw = FunctionPointers.rawHandle(LIBRARY.symbol("length"), LENGTH);
    try (Session session = Session.confined()) {
      assertThat((long) converted.invokeExact("muffin")).isEqualTo(6);
      assertThat((long) raw.invokeExact(session.allocateFrom("bun"))).isEqualTo(3);
      assertThat((long) raw.invokeExact(MemorySegment.NULL)).isEqualTo(-1);
    }
  }

  @Test
  void conversionCanBeWrappedAroundARawHandle() throws Throwable {
    CType<Point> point = TypeRegistry.standard().of(Point.class);
    MethodHandle raw =
        FunctionPointers.rawHandle(LIBRARY.symbol("flip"), CFunction.of(point, point));
    try (Session session = Session.confined()) {
      MemorySegment flipped =
          (MemorySegment) raw.invokeExact(session.copyOf(point, new Point(1, 2)).segment());
      assertThat(point.read(flipped, 0)).isEqualTo(new Point(2, 1));
    }
    assertThatThrownBy(() -> raw.invoke(MemorySegment.ofArray(new int[1])))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("C expects exactly 8");
  }

  @Test
  void aRawCallbackSeesCarriers() throws Throwable {
    CFunction binary = CFunction.of(INT, INT, INT);
    MethodHandle raw =
        FunctionPointers.rawHandle(
            LIBRARY.symbol("apply"), CFunction.of(INT, CTypes.function(binary), INT, INT));
    try (Session session = Session.confined()) {
      MethodHandle min = MethodHandles.lookup().findStatic(Math.class, "min", binary.methodType());
      MemorySegment stub = FunctionPointers.addressOf(session.retain(CTypes.function(binary), min));
      assertThat((int) raw.invokeExact(stub, 3, 4)).isEqualTo(3);
    }
  }

  @Test
  void noFunctionLiesAtNullOrOnTheHeap() {
    assertThatThrownBy(() -> FunctionPointers.handle(MemorySegment.NULL, LENGTH))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> FunctionPointers.at(Binary.class, MemorySegment.ofArray(new byte[8])))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aFunctionOfAnUnloadedLibraryThrows() {
    Binary add;
    MethodHandle length;
    try (Session session = Session.confined()) {
      Library library = Library.load(Fixture.FILE, session);
      add = FunctionPointers.at(Binary.class, library.symbol("add"));
      length = FunctionPointers.handle(library.symbol("length"), LENGTH);
    }
    assertThatThrownBy(() -> add.apply(1, 2)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> length.invoke("a")).isInstanceOf(IllegalStateException.class);
  }
}
