package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.function.Supplier;
import muffin.api.annotation.Critical;
import muffin.api.annotation.In;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.core.Errno;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Structs that come back in two registers, with each thing that a call may do besides. */
@Tag("portable")
class TwoRegisterResultsTest {
  record Longs(long a, long b) {}

  record LongDouble(long a, double b) {}

  record DoubleInt(double a, int b) {}

  record Floats(float a, float b, float c) {}

  /** Reading its first member makes another call, before the second is read. */
  record Nested(Meddling a, long b) {}

  record Meddling(long value) {
    Meddling {
      assertThat(PAIRS.twoLongs(8, 9)).isEqualTo(new Longs(8, 9));
    }
  }

  interface Pairs {
    @Symbol("twoLongs")
    Nested nested(long a, long b);

    Longs twoLongs(long a, long b);

    LongDouble longThenDouble(double b, long a);

    DoubleInt doubleThenInt(int b, double a);

    Floats threeFloats(float a, float b, float c);

    Longs digits6(long a, long b, long c, long d, long e, long f);

    Longs digits7(long a, long b, long c, long d, long e, long f, long g);

    LongDouble countAndSum(int count, Object... values);

    @SetsErrno
    Longs failing(int code);

    @Critical
    Longs ends(@In long[] values, int count);

    Longs swapped(Supplier<Longs> f);

    Longs stackAlignment();
  }

  private static final Path LIBRARY =
      CCompiler.GCC.compile(TwoRegisterResultsTest.class, "pairs.c");
  private static final Pairs PAIRS = Library.load(LIBRARY).bind(Pairs.class);

  @Test
  void eachKindOfRegisterComesBackInItsPlace() {
    assertThat(PAIRS.twoLongs(-1, 2)).isEqualTo(new Longs(-1, 2));
    assertThat(PAIRS.longThenDouble(2.5, 1)).isEqualTo(new LongDouble(1, 2.5));
    assertThat(PAIRS.doubleThenInt(-2, 1.5)).isEqualTo(new DoubleInt(1.5, -2));
    assertThat(PAIRS.threeFloats(1, 2, 3)).isEqualTo(new Floats(1, 2, 3));
    assertThat(PAIRS.stackAlignment().a()).isZero();
  }

  @Test
  void argumentsMayFillTheRegistersAndOverflowThem() {
    assertThat(PAIRS.digits6(1, 2, 3, 4, 5, 6)).isEqualTo(new Longs(123, 456));
    assertThat(PAIRS.digits7(1, 2, 3, 4, 0, 5, 6)).isEqualTo(new Longs(123, 456));
    assertThat(PAIRS.countAndSum(8, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0))
        .isEqualTo(new LongDouble(8, 36));
    assertThat(PAIRS.countAndSum(9, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0))
        .isEqualTo(new LongDouble(9, 45));
  }

  @Test
  void errnoHeapArraysAndCallbacksWorkAsInAnyCall() {
    assertThat(PAIRS.failing(33)).isEqualTo(new Longs(-1, 33));
    assertThat(Errno.last()).isEqualTo(33);
    assertThat(PAIRS.ends(new long[] {7, 8, 9}, 3)).isEqualTo(new Longs(7, 9));
    assertThat(PAIRS.swapped(() -> PAIRS.twoLongs(1, 2))).isEqualTo(new Longs(2, 1));
  }

  @Test
  void aCallWhileAResultIsReadLeavesItAlone() {
    assertThat(PAIRS.nested(1, 2).b()).isEqualTo(2);
  }

  @Test
  void eachVirtualThreadGetsItsOwn() {
    Fixture.onVirtualThreads(
        1000,
        n -> assertThat(PAIRS.swapped(() -> PAIRS.twoLongs(n, ~n))).isEqualTo(new Longs(~n, n)));
  }

  @Test
  void theLibraryStaysLoadedDuringTheCall() {
    Pairs pairs;
    try (Session session = Session.shared()) {
      pairs = Library.load(LIBRARY, session).bind(Pairs.class);
      Supplier<Longs> closing =
          () -> {
            assertThatIllegalStateException().isThrownBy(session::close);
            return new Longs(1, 2);
          };
      assertThat(pairs.swapped(closing)).isEqualTo(new Longs(2, 1));
    }
    assertThatIllegalStateException().isThrownBy(() -> pairs.twoLongs(1, 2));
  }

  @Test
  @Tag("host")
  @Tag("glibc")
  @Tag("machine-code")
  void onlyTheResultIsAllocatedEvenWithNoEscapeAnalysis() {
    String printed =
        ChildJvm.onModulePath()
            .options("-XX:TieredStopAtLevel=1")
            .run(Allocations.class, LIBRARY.toString())
            .assertSuccess()
            .stdout();
    assertThat(printed.strip()).isEqualTo("0 bytes more than the record");
  }

  @Test
  @Tag("host")
  @Tag("glibc")
  @Tag("machine-code")
  void theyComeBackWhereTheSystemAllowsNoNewCode() {
    Path refusal = CCompiler.GCC.compile(TwoRegisterResultsTest.class, "no_new_code.c");
    String printed =
        ChildJvm.onModulePath()
            .environment("LD_PRELOAD", refusal.toString())
            .run(Swap.class, LIBRARY.toString())
            .assertSuccess()
            .stdout();
    assertThat(printed).contains("refused").endsWith("Longs[a=2, b=1]\n");
  }

  static final class Swap {
    void main(String[] arguments) {
      Pairs pairs = Library.load(Path.of(arguments[0])).bind(Pairs.class);
      IO.println(pairs.swapped(() -> pairs.twoLongs(1, 2)));
    }
  }

  static final class Allocations {
    private static final int CALLS = 100_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    void main(String[] arguments) {
      Pairs pairs = Library.load(Path.of(arguments[0])).bind(Pairs.class);
      long more = bytesOf(() -> pairs.twoLongs(1, 2)) - bytesOf(() -> new Longs(1, 2));
      IO.println(more + " bytes more than the record");
    }

    private static long bytesOf(Supplier<Longs> call) {
      Longs[] kept = new Longs[CALLS];
      long before = 0;
      for (int round = 0; round < 2; round++) {
        before = THREADS.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < CALLS; i++) {
          kept[i] = call.get();
        }
      }
      return (THREADS.getCurrentThreadAllocatedBytes() - before) / kept.length;
    }
  }
}
