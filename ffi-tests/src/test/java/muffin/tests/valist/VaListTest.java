package muffin.tests.valist;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import muffin.api.Ptr;
import muffin.api.View;
import muffin.api.annotation.C;
import muffin.api.annotation.Out;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import muffin.core.VaList;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;
import muffin.types.std.Opaque;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("portable")
class VaListTest {
  interface LibC {
    int vsnprintf(@Out byte[] buffer, @C("size_t") long size, String format, VaList arguments);
  }

  interface Logger {
    void log(String format, VaList arguments);
  }

  interface Fixture {
    void log_short(Logger logger);

    void log_long(Logger logger);

    void log_kinds(Logger logger);

    int sum_pointees(int count, VaList pointers);
  }

  record Span(double start, int length) {}

  record Counter(int count) {}

  interface CounterView extends View<Counter> {}

  enum Level {
    QUIET,
    LOUD,
    @Value(11)
    DEAFENING
  }

  @Opaque
  record Handle(long address) {}

  private static final String LONG_LINE =
      "0 0.5 1 1.5 2 2.5 3 3.5 4 4.5 5 5.5 6 6.5 7 7.5 8 8.5 9 9.5";

  private final LibC libc = Library.system().bind(LibC.class);
  private final Fixture fixture = fixture(CCompiler.GCC);

  private static Fixture fixture(CCompiler compiler) {
    return Library.load(compiler.compile(VaListTest.class, "valist.c")).bind(Fixture.class);
  }

  private String format(String format, VaList arguments) {
    byte[] buffer = new byte[256];
    return new String(buffer, 0, libc.vsnprintf(buffer, buffer.length, format, arguments), UTF_8);
  }

  @Test
  void aListBuiltInJavaGetsThePromotionsOfC() {
    VaList list = VaList.of(1.5f, (short) -2, (byte) -1, '\uFFFE', true, 1L << 40, "grün", null);
    assertThat(format("%.2f %d %d %d %d %lld %s %llx", list))
        .isEqualTo("1.50 -2 -1 65534 1 1099511627776 grün 0");
  }

  @Test
  void aListHoldsMoreValuesThanThereAreRegistersOrNone() {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      values.addAll(List.of(i, i + 0.5));
    }
    assertThat(format("%d %.1f ".repeat(10).strip(), VaList.of(values.toArray())))
        .isEqualTo(LONG_LINE);
    assertThat(format("plain", VaList.of())).isEqualTo("plain");
  }

  @Test
  void enumsAndHandlesGoAsTheirCTypes() {
    assertThat(format("%d %#llx", VaList.of(Level.DEAFENING, new Handle(0x20))))
        .isEqualTo("11 0x20");
  }

  @Test
  void segmentsPointersAndViewsGoAsAddressesWhileTheirSessionIsOpen() {
    VaList list;
    try (Session session = Session.confined()) {
      Ptr<Counter> counter = session.copyOf(Counter.class, new Counter(20));
      list = VaList.of(session.allocateFrom(JAVA_INT, 1), counter, counter.view(CounterView.class));
      assertThat(fixture.sum_pointees(3, list)).isEqualTo(41);
    }
    assertThatIllegalStateException().isThrownBy(() -> fixture.sum_pointees(3, list));
  }

  @Test
  void aListIsBuiltAfreshForEachCallFromItsPosition() {
    VaList list = VaList.of(1, 2, 3);
    assertThat(List.of(format("%d", list), format("%d", list))).containsExactly("1", "1");
    assertThat(list.nextInt()).isEqualTo(1);
    assertThat(format("%d %d", list)).isEqualTo("2 3");
  }

  @Test
  void aListBuiltInJavaIsReadBackAndKnowsItsTypesAndItsEnd() {
    VaList list = VaList.of((byte) -1, 1.5f, "text", 5L, null, Level.LOUD);
    VaList copy = list.copy();

    assertThat(list.nextInt()).isEqualTo(-1);
    assertThatIllegalArgumentException()
        .isThrownBy(list::nextLong)
        .withMessage("value 1 of this va_list is passed as double, not as int64_t");
    assertThat(list.nextDouble()).isEqualTo(1.5);
    assertThat(list.nextString()).isEqualTo("text");
    assertThat(list.nextLong()).isEqualTo(5);
    assertThat(list.nextString()).isNull();
    assertThat(list.next(Level.class)).isEqualTo(Level.LOUD);
    assertThatThrownBy(list::nextInt).isInstanceOf(NoSuchElementException.class);
    assertThat(copy.next(byte.class)).isEqualTo((byte) -1);
  }

  @Test
  void aValueThatCannotGoInAListIsRefusedWithItsPosition() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VaList.of(1, new Object()))
        .withMessageContainingAll("value 1 of the va_list", "java.lang.Object");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format("%d %s", VaList.of(1, "a\0b")))
        .withMessageContainingAll("vsnprintf", "value 1 of the va_list", "NUL");
  }

  @ParameterizedTest
  @EnumSource
  void aLogCallbackHandsItsListOnAsOftenAsItLikes(CCompiler compiler) {
    List<String> lines = new ArrayList<>();
    Logger twice =
        (format, arguments) -> {
          lines.add(format(format, arguments));
          lines.add(format(format, arguments));
        };
    fixture(compiler).log_short(twice);
    fixture(compiler).log_long(twice);
    assertThat(lines).containsExactly("cart has 3", "cart has 3", LONG_LINE, LONG_LINE);
  }

  @ParameterizedTest
  @EnumSource
  void aCallbackReadsPastTheRegistersAndHandsOnTheRestFromAnyPosition(CCompiler compiler) {
    List<String> lines = new ArrayList<>();
    fixture(compiler)
        .log_long((_, arguments) -> {
          String read = "";
          for (int left = 10; left >= 1; left--) {
            lines.add((read + format("%d %.1f ".repeat(left), arguments)).strip());
            read += arguments.nextInt() + " " + arguments.nextDouble() + " ";
          }
          lines.add(read.strip());
        });
    assertThat(lines).hasSize(11).containsOnly(LONG_LINE);
  }

  @ParameterizedTest
  @EnumSource
  void aCallbackReadsEveryKindOfValue(CCompiler compiler) {
    List<Object> read = new ArrayList<>();
    fixture(compiler)
        .log_kinds((_, list) -> {
          VaList start = list.copy();
          read.add(list.nextLong());
          read.add(list.nextString());
          read.add(list.nextPointer());
          read.add(list.next(float.class));
          read.add(list.next(short.class));
          read.add(list.next(Level.class));
          read.add(list.next(Span.class));
          read.add(list.nextString());
          read.add(start.nextLong());
        });
    assertThat(read)
        .containsExactly(
            1L << 40,
            null,
            MemorySegment.ofAddress(0x1234),
            1.25f,
            (short) -2,
            Level.LOUD,
            new Span(2.5, 7),
            "end",
            1L << 40);
  }

  @Test
  void aListAndItsCopiesEndWithTheCallback() {
    List<VaList> kept = new ArrayList<>();
    fixture.log_short((_, list) -> kept.addAll(List.of(list, list.copy())));

    assertThat(kept)
        .hasSize(2)
        .allSatisfy(list -> {
          assertThatIllegalStateException()
              .isThrownBy(list::nextInt)
              .withMessageContaining("ended with the callback");
          assertThatIllegalStateException().isThrownBy(list::copy);
          assertThatIllegalStateException().isThrownBy(() -> format("%s", list));
        });
  }

  @Test
  void aListAlsoEndsWithACallbackThatThrows() {
    List<VaList> kept = new ArrayList<>();
    Logger failing =
        (_, list) -> {
          kept.add(list);
          throw new ArithmeticException();
        };
    assertThatThrownBy(() -> fixture.log_short(failing)).isInstanceOf(ArithmeticException.class);
    assertThatIllegalStateException().isThrownBy(kept.getFirst()::nextString);
  }

  @Test
  void aCallbacksListIsRefusedOnAnotherThread() {
    Logger elsewhere =
        (_, list) ->
            CompletableFuture.runAsync(list::nextString, Thread::startVirtualThread).join();
    assertThatThrownBy(() -> fixture.log_short(elsewhere))
        .hasRootCauseInstanceOf(IllegalStateException.class)
        .hasMessageContaining("belongs to a callback on the thread");
  }

  @Test
  void itPrintsAsVaListAndIsOnlyAParameter() {
    record Holder(VaList list) {}

    assertThat(TypeRegistry.standard().of(Logger.class).toString()).endsWith(", va_list)");
    assertThatThrownBy(() -> TypeRegistry.standard().of(Holder.class))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining("can only be a parameter");
  }
}
