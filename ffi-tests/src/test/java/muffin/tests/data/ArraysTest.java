package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertNoType;
import static muffin.tests.data.Fixtures.assertNotBound;
import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.bind;
import static muffin.tests.data.Fixtures.type;
import static muffin.tests.data.Fixtures.written;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import muffin.api.Ptr;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.annotation.NullTerminated;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@SuppressWarnings("ArrayRecordComponent")
@Tag("portable")
class ArraysTest {
  record Matrix(@Length({2, 3}) int[][] cells, @Length({2, 4}) String[] names) {}

  record Shorts(int n, @Flexible @CountedBy("n") short[] v) {}

  record Span(@CountedBy("count") int[] values, long count) {}

  record PtrSpan(@CountedBy("count") Ptr<Integer> values, long count) {}

  record ByteSpan(@CountedBy("count") MemorySegment values, long count) {}

  interface Api {
    void increment(@CountedBy(parameter = 1) int[] values, int count);

    @Symbol("increment")
    void incrementIn(@In int[] values, int count);

    @Symbol("increment")
    void incrementOut(@Out int[] values, int count);

    @Symbol("increment")
    void incrementThree(@Length(3) int[] values, int count);

    @Symbol("same")
    @Length(2)
    int[] firstTwo(int[] values);

    @Symbol("same")
    @Length(2)
    @C("uint8_t")
    int[] sameBytes(@C("uint8_t") int[] values);

    void scale_rows(@CountedBy(parameter = 1) @Length(3) int[][] rows, int count);

    @Symbol("scale_rows")
    void scaleTwoRows(@Length({2, 3}) int[][] rows, int count);

    int pick(@In int[][] rows, int row, int column);

    @Symbol("pick")
    int pickByRef(@ByRef Integer[] rows, int row, int column);

    Matrix make_matrix();

    int corner(Matrix matrix);

    int sum_list(@ByRef Shorts list);

    @ByRef
    Shorts make_list(int n);

    Span primes(long count);

    @Symbol("primes")
    PtrSpan primesInPlace(long count);

    @Symbol("primes")
    ByteSpan primesAsBytes(long count);

    @NullTerminated
    String[] words();

    int total_length(@NullTerminated String[] words);
  }

  private final Api c = bind(Api.class, "arrays.c");

  @Test
  void aParameterIsCopiedInAndBackOrOneWay() {
    int[] values = {1, 2, 3};
    c.increment(values, 2);
    assertThat(values).containsExactly(2, 3, 3);
    c.incrementIn(values, 3);
    assertThat(values).containsExactly(2, 3, 3);
    c.incrementOut(values, 2);
    assertThat(values).containsExactly(1, 1, 0);
  }

  @Test
  void otherAnnotationsMeanTheElements() {
    assertThat(c.sameBytes(new int[] {255, 1})).containsExactly(255, 1);
    assertThat(c.pickByRef(new Integer[] {7, null, 9}, 2, 0)).isEqualTo(9);
    assertRefused(
        () -> c.sameBytes(new int[] {0, 256}), "Api.sameBytes, parameter", "256 does not fit");
  }

  @Test
  void aLengthOnAParameterOrResultIsAPointerToThatMany() {
    assertThat(c.firstTwo(new int[] {4, 5, 6})).containsExactly(4, 5);
    assertRefused(() -> c.incrementThree(new int[2], 2), "Api.incrementThree, parameter", "2", "3");
  }

  @Test
  void rowsOfAFixedLengthLieSideBySideAndOthersBehindPointers() {
    int[][] rows = {{1, 2, 3}, {4, 5, 6}};
    c.scale_rows(rows, 1);
    c.scaleTwoRows(rows, 2);
    assertThat(rows).isDeepEqualTo(new int[][] {{100, 200, 300}, {40, 50, 60}});
    assertThat(c.pick(new int[][] {{1}, null, {2, 3}}, 2, 1)).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource
  void anInlineArrayMayHaveSeveralDimensions(CCompiler compiler) {
    Api api = bind(Api.class, compiler, "arrays.c");
    Matrix matrix = new Matrix(new int[][] {{1, 2, 3}, {4, 5, 6}}, new String[] {"ab", "cde"});
    assertThat(api.make_matrix()).usingRecursiveComparison().isEqualTo(matrix);
    assertThat(api.corner(matrix)).isEqualTo(400 + 'c');
  }

  @Test
  void anInlineArrayOfTheWrongLengthIsRefusedWithItsPlace() {
    String[] names = {"", ""};
    assertRefused(
        () -> c.corner(new Matrix(new int[3][3], names)),
        "Api.corner, parameter",
        "field cells",
        "3",
        "2");
    assertRefused(
        () -> c.corner(new Matrix(new int[][] {{1, 2, 3}, {4}}, names)), "field cells", "3");
    assertRefused(() -> c.corner(new Matrix(null, names)), "field cells", "null");
    assertRefused(
        () -> c.corner(new Matrix(new int[2][3], new String[] {"", "abcde"})),
        "field names",
        "only 4 fit");
  }

  @Test
  void aFlexibleArrayHasAsManyElementsAsItsCount() {
    assertThat(type(Shorts.class).size()).isEqualTo(4);
    assertThat(c.make_list(3).v()).containsExactly(0, -1, -2);
    assertThat(c.make_list(0).v()).isEmpty();
    assertThat(c.sum_list(new Shorts(3, new short[] {1, 2, 3}))).isEqualTo(6);
    assertRefused(() -> c.sum_list(new Shorts(4, new short[3])), "field v", "4");
  }

  @Test
  void aSiblingCountsAnArrayAPtrOrASegment() {
    assertThat(c.primes(2).values()).containsExactly(2, 3);
    assertThat(c.primesInPlace(3).values().stream()).containsExactly(2, 3, 5);
    assertThat(c.primesAsBytes(12).values().toArray(ValueLayout.JAVA_INT)).containsExactly(2, 3, 5);
  }

  @Test
  void aNegativeOrAbsurdCountIsRefusedWithItsPlace() {
    assertRefused(() -> c.increment(new int[2], 3), "Api.increment, parameter", "3");
    assertRefused(() -> c.increment(new int[2], -1), "Api.increment, parameter", "-1");
    assertRefused(() -> c.primes(-1), "Api.primes", "field values", "-1");
    assertRefused(() -> c.primes(1L << 40), "field values", "1099511627776");
    assertRefused(() -> c.primes(400_000_000), "field values", "400000000");
    assertRefused(() -> c.make_list(-5), "field v", "-5");
    assertRefused(() -> c.make_list(900_000_000), "field v", "900000000");
  }

  @Test
  void aTerminatedArrayEndsWithNull() {
    assertThat(c.words()).containsExactly("one", "two");
    assertThat(c.total_length(new String[] {"a", "bcd"})).isEqualTo(4);
    assertThat(c.total_length(new String[0])).isZero();
    assertRefused(
        () -> c.total_length(new String[] {"a", null, "b"}), "Api.total_length, parameter");
  }

  @Test
  void aWrongDeclarationIsRefusedWithItsFix() {
    record Open(int[] values) {}
    record Early(@Flexible @CountedBy("n") int[] values, int n) {}
    record Uncounted(int n, @Flexible int[] values) {}
    record Misnamed(@CountedBy("size") int[] values, int n) {}
    record Nameless(@CountedBy int[] values, int n) {}
    record Twice(@Length(2) @CountedBy("n") int[] values, int n) {}
    record Directed(@Out @Length(2) int[] values) {}
    record Flat(@Length({2, 3}) int[] values) {}
    assertNoType(
        Open.class, "field values", "@Length", "@CountedBy", "@NullTerminated", "@Flexible");
    assertNoType(Early.class, "must be the last");
    assertNotBound(
        () -> written(type(Uncounted.class), new Uncounted(0, new int[0])), "values", "@CountedBy");
    assertNotBound(() -> written(type(Misnamed.class), new Misnamed(null, 0)), "values", "size");
    assertNoType(Nameless.class, "names one sibling");
    assertNoType(Twice.class, "given twice");
    assertNoType(Directed.class, "only to a parameter");
    assertNoType(Flat.class, "Length");
    assertNotBound(() -> TypeRegistry.standard().ofParameter(new TypeOf<int[][]>() {}), "@In");
  }
}
