package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.IntUnaryOperator;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Critical;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.error.BindingException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class CriticalTest {
  record Job(Runnable f) {}

  interface Quick {
    @Critical
    @C("int")
    boolean addInto(int[] sum, @In int[] a, @In int[] b, int count);

    @Critical
    int countNonZero(@Out byte[] bytes, int count);

    @Critical
    void bumpFirst(MemorySegment cell);

    @Critical
    void bumpBoth(Ref<Integer> a, int[] b);

    @Critical
    @Symbol("second")
    Ptr<Long> second(long[] values);
  }

  interface TakesCallback {
    @Critical
    int readAfter(MemorySegment cell, Runnable f);
  }

  interface HidesCallback {
    @Critical
    int readAfter(MemorySegment cell, Job job);
  }

  interface TakesAnything {
    @Critical
    int applyVariadic(int n, Object... function);
  }

  private static final Quick QUICK = Fixture.bind(Quick.class);

  @Test
  void anArrayIsPassedWithNoCopy() {
    int[] values = {1, 2};
    assertThat(QUICK.addInto(values, values, new int[] {10, 20}, 2))
        .as("one address, though only one is copied back")
        .isTrue();
    assertThat(values).containsExactly(11, 22);
  }

  @Test
  void outArraysHeapSegmentsAndRefsWork() {
    int[] values = {5};
    Ref<Integer> cell = Ref.of(1);
    QUICK.bumpFirst(MemorySegment.ofArray(values));
    QUICK.bumpBoth(cell, values);
    assertThat(values).containsExactly(7);
    assertThat(cell.get()).isEqualTo(2);
    assertThat(QUICK.countNonZero(new byte[] {1, 2}, 2)).isZero();
  }

  interface InPlace {
    @Critical
    void addInto(@Out int[] sum, @In int[] a, @In @CountedBy(parameter = 3) int[] b, int count);
  }

  @Test
  void anOutArrayThatIsAlsoAnInputKeepsItsValues() {
    int[] values = {1, 2};
    Fixture.bind(InPlace.class).addInto(values, values, new int[] {10, 20}, 2);
    assertThat(values).containsExactly(11, 22);
  }

  @Test
  void aRefusedCallLeavesAnOutArrayAsItWas() {
    int[] values = {1, 2};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixture.bind(InPlace.class).addInto(values, new int[2], new int[1], 2));
    assertThat(values).containsExactly(1, 2);
  }

  @Test
  void aResultNeverPointsIntoTheJavaHeap() {
    Ptr<Long> second = QUICK.second(new long[] {1, 2});
    System.gc();
    assertThat(second.get()).isEqualTo(2);
  }

  @Test
  void aCallbackIsRefusedWhereverItIs() {
    for (Class<?> type : List.of(TakesCallback.class, HidesCallback.class)) {
      assertThatThrownBy(() -> Fixture.bind(type))
          .isInstanceOf(BindingException.class)
          .hasMessageContaining("Remove @Critical");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Fixture.bind(TakesAnything.class).applyVariadic(1, IntUnaryOperator.identity()))
        .withMessageContaining("Remove @Critical");
  }
}
