package muffin.testkit.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import org.junit.jupiter.api.Test;

class DeepEqualityTest {
  private static final DeepEquality EQUALITY = new DeepEquality(true);

  @SuppressWarnings("ArrayRecordComponent") // Its equals is of no use, which is the point.
  record Samples(String name, double[][] rows) {}

  private static Samples samples(double value) {
    return new Samples("a", new double[][] {{1, value}});
  }

  @Test
  void looksInsideRecordsAndArrays() {
    assertThat(EQUALITY.test(null, samples(2), samples(2))).isTrue();
    assertThat(EQUALITY.test(null, samples(2), samples(3))).isFalse();
    assertThat(Printer.print(samples(2))).isEqualTo("Samples[name=\"a\", rows=[[1.0, 2.0]]]");
  }

  @Test
  void takesNanAsEqualToItselfAndTellsTheZerosApart() {
    assertThat(EQUALITY.test(null, samples(Double.NaN), samples(Double.NaN))).isTrue();
    assertThat(EQUALITY.test(null, samples(0.0), samples(-0.0))).isFalse();
  }

  @Test
  void comparesPointersByAddressAndRawBytesByContent() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment first = arena.allocate(4);
      MemorySegment second = arena.allocate(4);
      assertThat(EQUALITY.test(CTypes.SEGMENT, first, second)).isFalse();
      assertThat(EQUALITY.test(null, first, second)).isTrue();
    }
  }

  @Test
  void comparesCallbacksByWhatTheyReturn() {
    CType<MethodHandle> type = CTypes.function(CFunction.of(CTypes.INT));
    assertThat(
            EQUALITY.test(
                type, MethodHandles.constant(int.class, 1), MethodHandles.constant(int.class, 1)))
        .isTrue();
    assertThat(
            EQUALITY.test(
                type, MethodHandles.constant(int.class, 1), MethodHandles.constant(int.class, 2)))
        .isFalse();
  }
}
