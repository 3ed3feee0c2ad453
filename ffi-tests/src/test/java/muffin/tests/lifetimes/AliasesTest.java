package muffin.tests.lifetimes;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import muffin.api.Ref;
import muffin.api.annotation.Critical;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Passing one object twice loses none of C's writes. {@code WholeFunctionsTest} tries any mix. */
@Tag("portable")
class AliasesTest {
  interface Api {
    @Symbol("first_plus_one")
    void outThenBoth(@Out Ref<Integer> to, Ref<Integer> from);

    @Symbol("second_plus_one")
    void bothThenOut(Ref<Integer> from, @Out Ref<Integer> to);

    @Symbol("first_plus_one")
    void bothThenBoth(Ref<Integer> to, Ref<Integer> from);

    @Symbol("first_plus_one")
    void outThenIn(@Out int[] to, @In int[] from);

    @Symbol("second_plus_one")
    void inThenOut(@In int[] from, @Out int[] to);

    @Symbol("first_plus_one")
    void arrayOutThenBoth(@Out int[] to, int[] from);

    @Symbol("first_plus_one")
    void bothThenIn(int[] to, @In int[] from);

    @Critical
    @Symbol("write_both")
    void inPlace(@Out int[] one, int[] other);

    @Symbol("write_both")
    void buffers(IntBuffer one, IntBuffer other);

    @Symbol("write_both")
    void segments(MemorySegment one, MemorySegment other);

    @Symbol("write_both")
    void arrayAndBuffer(int[] one, IntBuffer other);

    @Symbol("write_both")
    void optionals(Optional<int[]> one, Optional<int[]> other);

    void write_both_of_rest(int unused, Object... arrays);

    @Symbol("write_both")
    void outThenOut(@Out int[] one, @Out int[] other);
  }

  private static final Api C = Fixture.bind(Api.class);

  @Test
  void aRef() {
    for (var call :
        List.<BiConsumer<Ref<Integer>, Ref<Integer>>>of(
            C::outThenBoth, C::bothThenOut, C::bothThenBoth)) {
      Ref<Integer> number = Ref.of(4);
      call.accept(number, number);
      assertThat(number.get()).isEqualTo(5);
    }
  }

  @Test
  void oneArrayInWrappers() {
    List<Consumer<int[]>> calls =
        List.of(
            array -> C.optionals(Optional.of(array), Optional.of(array)),
            array -> C.buffers(IntBuffer.wrap(array), IntBuffer.wrap(array)),
            array -> C.segments(MemorySegment.ofArray(array), MemorySegment.ofArray(array)),
            array -> C.arrayAndBuffer(array, IntBuffer.wrap(array)));
    assertThat(calls)
        .allSatisfy(call -> {
          int[] numbers = {1, 2, 3};
          call.accept(numbers);
          assertThat(numbers).as("call %d", calls.indexOf(call)).containsExactly(10, 20, 3);
        });
  }

  @Test
  void anArray() {
    for (var call :
        List.<BiConsumer<int[], int[]>>of(
            C::outThenIn, C::inThenOut, C::arrayOutThenBoth, C::bothThenIn)) {
      int[] numbers = {4};
      call.accept(numbers, numbers);
      assertThat(numbers).containsExactly(5);
    }
    for (var call :
        List.<BiConsumer<int[], int[]>>of(
            C::inPlace, (one, other) -> C.write_both_of_rest(0, one, other))) {
      int[] numbers = {1, 2, 3};
      call.accept(numbers, numbers);
      assertThat(numbers).containsExactly(10, 20, 3);
    }
    int[] numbers = {1, 2, 3};
    C.outThenOut(numbers, numbers);
    assertThat(numbers).containsExactly(10, 20, 0);
  }
}
