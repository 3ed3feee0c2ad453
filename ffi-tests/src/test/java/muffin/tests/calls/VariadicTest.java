package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Variadic;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class VariadicTest {
  record Point(int x, int y) {}

  enum Level {
    LOW,
    @Value(9)
    HIGH
  }

  interface LibC {
    int snprintf(@Out byte[] buffer, @C("size_t") long size, String format, Object... arguments);

    @Symbol("snprintf")
    @Variadic(3)
    int printSmall(
        @Out byte[] buffer,
        long size,
        String format,
        float f,
        short s,
        byte b,
        @C("unsigned char") byte u);

    int sscanf(String text, String format, Object... arguments);

    default String format(String format, Object... arguments) {
      byte[] buffer = new byte[512];
      return new String(
          buffer, 0, snprintf(buffer, buffer.length, format, arguments), StandardCharsets.UTF_8);
    }
  }

  interface Sums {
    double sumPoints(int count, Object... pointsAndWeights);

    int applyVariadic(int n, Object... function);
  }

  private static final LibC LIBC = Library.system().bind(LibC.class);
  private static final Sums SUMS = Fixture.bind(Sums.class);

  @Test
  void narrowValuesArePromoted() {
    assertThat(LIBC.format("%.2f %d %d", 1.5f, (short) -2, (byte) -1)).isEqualTo("1.50 -2 -1");
    assertThat(LIBC.format("%d %d %d %lld", (char) 0xFFFF, true, Level.HIGH, 1L << 40))
        .isEqualTo("65535 1 9 1099511627776");
  }

  @Test
  void aFixedSignatureIsPromotedToo() {
    byte[] buffer = new byte[32];
    int length =
        LIBC.printSmall(buffer, 32, "%.2f %d %d %d", 1.5f, (short) -2, (byte) -1, (byte) -1);
    assertThat(new String(buffer, 0, length, StandardCharsets.UTF_8)).isEqualTo("1.50 -2 -1 255");
  }

  @Test
  void pointersOfEachKindPass() {
    try (Session session = Session.confined()) {
      MemorySegment text = session.allocateFrom("seg");
      Ptr<Byte> bytes = TypeRegistry.standard().of(Byte.class).at(text);
      assertThat(LIBC.format("%s %s %s %llx", "é", text, bytes, null)).isEqualTo("é seg seg 0");
    }
    assertThat(LIBC.format("%llx", (Object[]) null)).isEqualTo("0");
    assertThat(LIBC.format("none")).isEqualTo("none");
  }

  @Test
  void refsAndArraysAreCopiedBack() {
    Ref<Integer> whole = Ref.of(0);
    Ref<Double> real = Ref.of(0.0);
    byte[] word = new byte[4];
    assertThat(LIBC.sscanf("12 2.5 abc", "%d %lf %3s", whole, real, word)).isEqualTo(3);
    assertThat(List.<Number>of(whole.get(), real.get())).containsExactly(12, 2.5);
    assertThat(word).containsExactly('a', 'b', 'c', 0);
  }

  @Test
  void structsAndCallbacksPass() {
    assertThat(SUMS.sumPoints(2, new Point(2, 3), 0.5f, new Point(4, 5), 0.25)).isEqualTo(26.75);
    IntUnaryOperator twice = n -> n * 2;
    assertThat(SUMS.applyVariadic(21, twice)).isEqualTo(42);
    try (Session session = Session.confined()) {
      assertThat(SUMS.applyVariadic(4, session.retain(IntUnaryOperator.class, twice))).isEqualTo(8);
    }
  }

  @Test
  void moreArgumentsThanRegistersPass() {
    Object[] values =
        IntStream.range(0, 40)
            .<Object>mapToObj(i -> i % 2 == 0 ? (Object) i : (Object) (double) i)
            .toArray();
    assertThat(LIBC.format("%d %.0f ".repeat(20), values))
        .isEqualTo(IntStream.range(0, 40).mapToObj(i -> i + " ").collect(Collectors.joining()));
  }

  @Test
  void moreShapesThanTheCacheHoldsStayRightAndTheOldOnesAreDropped() {
    LibC libc = Library.system().bind(LibC.class);
    long unloaded = ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount();
    for (int round = 0; round < 110; round++) {
      int shape = round % 100;
      Object[] values =
          IntStream.range(0, 7)
              .<Object>mapToObj(
                  bit -> (shape >> bit & 1) == 0 ? (Object) bit : (Object) (short) bit)
              .toArray();
      assertThat(libc.format("%d".repeat(7), values)).isEqualTo("0123456");
      if (round == 60) {
        System.gc();
        unloaded = ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount();
      }
    }
    System.gc();
    assertThat(ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount() - unloaded)
        .isGreaterThan(30);
    assertThat(libc.format("%d", 1)).isEqualTo("1");
  }

  @Test
  void whatCannotPassIsRefusedWithItsPlace() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LIBC.format("%d %s", 1, new Object()))
        .withMessageStartingWith("LibC.snprintf, parameter 5: ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LIBC.format("%s", "a\0b"))
        .withMessageStartingWith("LibC.snprintf, parameter 4: ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LIBC.sscanf("1", "%d", Ref.empty()))
        .withMessageContaining("Ref.of(0)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LIBC.format("", Collections.nCopies(300, 1L).toArray()))
        .withMessageStartingWith("LibC.snprintf");
  }
}
