package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.List;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("portable")
class ScratchTest {
  record Point(int x, int y) {}

  record Holder(String text, MemorySegment cell) {}

  interface Copies {
    @C("int")
    boolean isIntactAfter(String text, int letter, int length, Runnable f);

    long addressOf(String text, @C("unsigned char") int small);

    int countNonZero(@Out byte[] bytes, int count);

    Ptr<Point> second(Point[] points);

    @Symbol("second")
    @ByRef
    Point copyOfSecond(Point[] points);

    Holder skipOne(Holder holder);

    @C("int")
    boolean addInto(int[] sum, int[] a, int[] b, int count);

    @Symbol("addInto")
    void addIntoOut(@Out int[] sum, @In int[] a, @In int[] b, int count);

    void bumpBoth(Ref<Integer> a, Ref<Integer> b);
  }

  interface LibC {
    String strchr(String text, int letter);

    @Symbol("strchr")
    MemorySegment addressIn(String text, int letter);

    long strlen(MemorySegment text);

    long strtol(String text, Ref<String> end, int base);
  }

  private static final Copies COPIES = Fixture.bind(Copies.class);
  private static final LibC LIBC = Library.system().bind(LibC.class);

  private static void nest(int depth, int length) {
    if (depth > 0) {
      char letter = (char) ('a' + depth % 26);
      assertThat(
              COPIES.isIntactAfter(
                  String.valueOf(letter).repeat(length),
                  letter,
                  length,
                  () -> nest(depth - 1, length)))
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 16_383, 16_384, 16_385, 1_000_000})
  void argumentsSurviveNestedCallsOfAnySize(int length) {
    nest(25, length);
  }

  @Test
  @SuppressWarnings("ThreadPriorityCheck") // Yielding moves a virtual thread between carriers.
  void argumentsSurviveOnManyVirtualThreads() {
    Fixture.onVirtualThreads(
        2000,
        n -> {
          nest(2, n * 10);
          Thread.yield();
          nest(1, n);
        });
  }

  @Test
  void aFailedCallGivesItsScratchBack() {
    long first = COPIES.addressOf("text", 0);
    for (String text : List.of("short", "long".repeat(10_000))) {
      assertThatIllegalArgumentException().isThrownBy(() -> COPIES.addressOf(text, 256));
      assertThatThrownBy(() ->
              COPIES.isIntactAfter(
                  text,
                  0,
                  0,
                  () -> {
                    throw new ArithmeticException();
                  }))
          .isInstanceOf(ArithmeticException.class);
    }
    assertThat(COPIES.addressOf("text", 0)).isEqualTo(first);
  }

  @Test
  void aStackOverflowGivesItsScratchBack() {
    long first = COPIES.addressOf("text", 0);
    assertThatThrownBy(() -> nest(Integer.MAX_VALUE, 1)).isInstanceOf(StackOverflowError.class);
    assertThat(COPIES.addressOf("text", 0)).isEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 129, 100_000})
  void outStorageStartsZeroedThoughItWasUsedBefore(int size) {
    byte[] bytes = new byte[size];
    assertThat(COPIES.countNonZero(bytes, size)).isZero();
    assertThat(COPIES.countNonZero(bytes, size)).isZero();
    assertThat(bytes).containsOnly(-1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100_000})
  void textThatPointsIntoAnArgumentIsCopiedInTime(int length) {
    String tail = "z".repeat(length);
    Ref<String> end = Ref.empty();
    assertThat(LIBC.strchr("ab" + tail, 'z')).isEqualTo(tail);
    assertThat(LIBC.strtol("12" + tail, end, 10)).isEqualTo(12);
    assertThat(end.get()).isEqualTo(tail);
    assertThat(COPIES.skipOne(new Holder("a" + tail, null)).text()).isEqualTo(tail);
  }

  @Test
  void aPointerIntoAnArgumentNeverReadsReusedScratch() {
    Point[] points = {new Point(1, 2), new Point(3, 4)};
    Ptr<Point> second = COPIES.second(points);
    MemorySegment inText = LIBC.addressIn("abc", 'b');
    COPIES.countNonZero(new byte[64], 64);
    assertThat(second.get()).isEqualTo(new Point(3, 4)).isEqualTo(COPIES.copyOfSecond(points));
    assertThatIllegalStateException()
        .isThrownBy(() -> LIBC.strlen(inText))
        .withMessageContaining("an earlier call");
  }

  @Test
  void oneArrayOrRefPassedTwiceIsOneInC() {
    int[] values = {1, 2};
    assertThat(COPIES.addInto(values, values, values, 2)).isTrue();
    assertThat(values).containsExactly(2, 4);
    COPIES.addIntoOut(values, values, values, 2);
    assertThat(values).containsExactly(4, 8);
    assertThat(COPIES.addInto(values, new int[] {1, 1}, values, 2)).isFalse();
    assertThat(values).containsExactly(5, 9);
    Ref<Integer> cell = Ref.of(0);
    COPIES.bumpBoth(cell, cell);
    assertThat(cell.get()).isEqualTo(2);
  }
}
