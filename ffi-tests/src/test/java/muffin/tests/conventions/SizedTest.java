package muffin.tests.conventions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import muffin.api.Ptr;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Variadic;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.types.std.Encoding;
import muffin.types.std.NeverNull;
import muffin.types.std.Sized;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class SizedTest {
  interface Text {
    void accept(@Sized String data, int tag);
  }

  interface Bytes {
    void accept(@Sized @In ByteBuffer data, int tag);
  }

  interface Ints {
    void accept(@Sized(value = "int", at = 0) int[] values);
  }

  interface Sum {
    long sum(@Sized int[] values);
  }

  interface Lengths extends Boxes {
    long sum_ints(@Sized int... values);

    long sum_ints(@Sized Ptr<Integer> values);

    long sum_ints(@Sized Optional<int[]> values);

    long sum_ints_first(@Sized(value = "int", at = 0) int[] values);

    long sum_two(@Sized("int") int[] a, @Sized(at = 0) int[] b);

    long sum_bytes(@Sized String text);

    long sum_few(@Sized("uint8_t") byte[] bytes);

    long length_of(@Sized String text);

    long length_of(@Sized MemorySegment bytes);

    long length_of(@Sized DoubleBuffer values);

    long length_of(@Sized @In String[] texts);

    long length_of(@Sized @Length(2) int[][] rows);

    @Symbol("length_of")
    long units(@Sized @NeverNull @Encoding("UTF-16") String text);

    void give_bytes(Text f);

    @Symbol("give_bytes")
    void giveBuffers(Bytes f);

    void give_ints(@Sized("int") int[] values, Ints f);
  }

  interface LibC {
    int snprintf(@Sized @Out byte[] buffer, String format, Object... arguments);

    @Symbol("snprintf")
    @Variadic(2)
    int real(@Sized @Out byte[] buffer, String format, double value);

    @Symbol("snprintf")
    @Variadic(2)
    int text(
        @Sized @Out byte[] buffer, String format, int count, @CountedBy(parameter = 2) byte[] text);
  }

  private final Lengths c = Boxes.bind(Lengths.class);

  @Test
  void theLengthFollowsItsPointerOrGoesWhereItIsTold() {
    assertThat(c.sum_ints(1, 2, 3)).isEqualTo(6);
    assertThat(c.sum_ints_first(new int[] {4, 5})).isEqualTo(9);
    assertThat(c.sum_two(new int[] {1, 2, 3}, new int[] {7})).isEqualTo(6007);
  }

  @Test
  void eachKindCountsItsOwnUnits() {
    assertThat(c.length_of("é€😀")).isEqualTo(9);
    assertThat(c.units("é€😀")).isEqualTo(4);
    assertThat(c.length_of(MemorySegment.ofArray(new int[3]))).isEqualTo(12);
    assertThat(c.length_of(DoubleBuffer.allocate(9).position(2).limit(7))).isEqualTo(5);
    assertThat(c.length_of(new String[] {"a", "b"})).isEqualTo(2);
    assertThat(c.length_of(new int[3][2])).isEqualTo(3);
    assertThat(c.sum_ints(Optional.of(new int[] {8, 9}))).isEqualTo(17);
    try (Session session = Session.confined()) {
      Ptr<Integer> values = session.alloc(Integer.class, 4);
      values.copyFrom(new int[] {1, 2, 4, 8});
      assertThat(c.sum_ints(values.slice(1, 2))).isEqualTo(6);
    }
  }

  @Test
  void nullIsNullAndZeroButEmptyIsNotNull() {
    assertThat(c.length_of((String) null)).isEqualTo(-1);
    assertThat(c.length_of((String[]) null)).isEqualTo(-1);
    assertThat(c.length_of((MemorySegment) null)).isEqualTo(-1);
    assertThat(c.length_of((DoubleBuffer) null)).isEqualTo(-1);
    assertThat(c.sum_ints(Optional.empty())).isZero();
    assertThat(c.length_of("")).isZero();
    assertThat(c.length_of(DoubleBuffer.allocate(0))).isZero();
  }

  @Test
  void textMayContainNul() {
    assertThat(c.sum_bytes("a\0b")).isEqualTo('a' + 'b');
    assertThat(c.sum_bytes("\0".repeat(100) + "z")).isEqualTo('z');
    assertThat(c.units("\0\0")).isEqualTo(2);
  }

  @Test
  void aLengthThatDoesNotFitIsRefusedBeforeCRuns() {
    assertThatThrownBy(() -> c.sum_few(new byte[256]))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage(
            "Lengths.sum_few, parameter 1, its length: 256 does not fit in uint8_t, which holds 0 to 255");
    assertThat(c.take_entries()).isZero();
    byte[] ones = new byte[255];
    Arrays.fill(ones, (byte) 1);
    assertThat(c.sum_few(ones)).isEqualTo(255);
  }

  @Test
  void inACallbackTwoParametersBecomeOne() {
    List<String> seen = new ArrayList<>();
    c.give_bytes((data, tag) -> seen.add(data + tag));
    c.giveBuffers(
        (data, tag) -> seen.add((data == null ? "none" : UTF_8.decode(data).toString()) + tag));
    assertThat(seen).containsExactly("a\0b1", "null2", "a\0b1", "none2");

    int[] values = {1, 2, 3};
    c.give_ints(values, given -> given[given.length - 1] = 9);
    assertThat(values).containsExactly(1, 2, 9);
  }

  @Test
  void itWorksThroughAFunctionPointer() {
    Sum sum = FunctionPointers.at(Sum.class, Boxes.library().symbol("sum_ints"));
    assertThat(sum.sum(new int[] {20, 22})).isEqualTo(42);
  }

  @Test
  void variadicAndCountedByCountJavasParameters() {
    LibC libc = Library.system().bind(LibC.class);
    byte[] buffer = new byte[6];
    assertThat(libc.snprintf(buffer, "%s%d", "abcd", 567)).isEqualTo(7);
    assertThat(new String(buffer, UTF_8)).isEqualTo("abcd5\0");
    assertThat(new String(buffer, 0, libc.real(buffer, "%.2f", 1.5), UTF_8)).isEqualTo("1.50");
    byte[] text = "wxyz".getBytes(UTF_8);
    assertThat(new String(buffer, 0, libc.text(buffer, "%.*s", 2, text), UTF_8)).isEqualTo("wx");
    assertThatThrownBy(() -> libc.text(buffer, "%.*s", 5, text))
        .hasMessageStartingWith("LibC.text, parameter 4: its count is 5");
    assertThatThrownBy(() -> libc.snprintf(buffer, "%s", "a\0"))
        .hasMessageStartingWith("LibC.snprintf, parameter 3");
  }
}
