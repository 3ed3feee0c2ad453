package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.api.spi.TypeProvider;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;
import muffin.types.std.Aligned;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The copies that C gets of arrays and Refs: where they lie, and that its writes come back. */
@Tag("portable")
class CopiesTest {
  interface Copies {
    int excess(String before, byte[] values, int alignment);

    @Symbol("excess")
    int excessOfWide(String before, @Aligned(64) @Length(3) short[] values, int alignment);

    int excess_of_second(float[] first, @Aligned(64) float[] second);

    void twice(@Out Ref<Integer> result, Ref<Integer> value);

    void count_up(@Out int[] a, int[] b, @Out @C("unsigned") int[] c);

    @Symbol("count_up")
    void countUpMixed(Ref<@C("int") Long> a, Ref<Long> b, Ref<Integer> c);
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Wrapped(int[] values) {}

  record First(int value) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Pair(int[] values) {}

  interface Wraps {
    void bump(Wrapped values);

    @Symbol("bump")
    void read(@In First values);

    @Symbol("bump")
    void bumpPair(Pair values);
  }

  interface Change {
    void change(@Length(2) First values);
  }

  interface Loses {
    void bump(First values);

    int lend(Change change);
  }

  private final Library library = Library.load(CCompiler.GCC.compile(CopiesTest.class, "copies.c"));
  private final Copies c = library.bind(Copies.class);
  private final TypeRegistry registry = TypeRegistry.standard().with(overArrays());

  @Test
  void aCopyIsAlignedAsMallocAlignsOrAsItIsMarked() {
    for (int length = 0; length < 70; length++) {
      assertThat(c.excess("x".repeat(length), new byte[3], 16)).isZero();
      assertThat(c.excessOfWide("x".repeat(length), new short[3], 64)).isZero();
      float[] both = new float[length];
      assertThat(c.excess_of_second(both, both)).isZero();
    }
  }

  @Test
  void oneObjectInSeveralDirectionsLosesNoWrite() {
    Ref<Integer> x = Ref.of(21);
    int[] cell = {1000};
    c.twice(x, x);
    c.count_up(cell, cell, cell);

    assertThat(x.get()).isEqualTo(42);
    assertThat(cell).containsExactly(1111);
  }

  @Test
  void oneObjectAsTwoCTypesIsRefusedBeforeCRuns() {
    Ref<Long> both = Ref.of(0L);
    Ref<Integer> third = Ref.of(0);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> c.countUpMixed(both, both, third))
        .withMessageStartingWith("Copies.countUpMixed, parameter 2: it is the same object as");
    assertThat(third.get()).isZero();
  }

  @Test
  void aTypeThatWrapsAnArrayGetsWhatCWrote() {
    Wrapped wrapped = new Wrapped(new int[] {1});
    library.bind(Wraps.class, registry).bump(wrapped);

    assertThat(wrapped.values()).containsExactly(2);
  }

  @Test
  void aTypeThatIsConvertedToACopyIsRefusedWhereItWouldBeWritten() {
    assertThatThrownBy(() -> library.bind(Loses.class, registry))
        .isInstanceOf(BindingException.class)
        .hasMessageContainingAll(
            "Loses.bump, parameter 1: its provider converts it to a copy",
            "Change.change, parameter 1: its provider converts it to a copy");
    // Nothing could be learnt of this one from an array of one element.
    assertThatIllegalArgumentException()
        .isThrownBy(() -> library.bind(Wraps.class, registry).bumpPair(new Pair(new int[2])))
        .withMessageStartingWith("Wraps.bumpPair, parameter 1: its provider converts it");
  }

  @SuppressWarnings("unchecked")
  private static TypeProvider overArrays() {
    return request -> {
      Class<?> type = request.rawType();
      if (type != Wrapped.class && type != First.class && type != Pair.class) {
        return Optional.empty();
      }
      CType<int[]> array = (CType<int[]>) request.as(int[].class).resolve();
      if (type == Pair.class) {
        return Optional.of(
            array.map(
                Pair.class,
                pair -> pair.values().clone(),
                two -> new Pair(new int[] {two[0], two[1]})));
      }
      return Optional.of(
          type == Wrapped.class
              ? array.map(Wrapped.class, Wrapped::values, Wrapped::new)
              : array.map(First.class, it -> new int[] {it.value()}, all -> new First(all[0])));
    };
  }
}
