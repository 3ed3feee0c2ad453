package muffin.tests.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.stream.IntStream;
import muffin.api.annotation.C;
import muffin.api.annotation.Length;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.api.shape.Platform;
import muffin.core.Library;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;
import muffin.types.std.Bits;
import muffin.types.std.Union;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the generated shapes leave out: bare wide scalars, and the largest arguments. */
// C arrays are arrays in records, and a method that bind refuses is never called.
@SuppressWarnings({"ArrayRecordComponent", "UnusedMethod"})
@Tag("portable")
class EdgesTest {
  record Largest(@Length(1008) byte[] bytes) {}

  record TooLarge(@Length(1009) byte[] bytes) {}

  interface TakesLargest {
    int take(Largest value);
  }

  interface Wide {
    @C("__int128")
    BigInteger apply(int factor, @C("__int128") BigInteger value);
  }

  interface Edges {
    int sum_largest(Largest value);

    int call_largest(TakesLargest callback);

    int widen(@C("unsigned char") byte a, @C("unsigned short") short b, byte c);
  }

  interface WideEdges {
    @C("__int128")
    BigInteger scale(int factor, @C("__int128") BigInteger value);

    @C("__int128")
    BigInteger call_wide(Wide callback);
  }

  private static Library library(CCompiler compiler) {
    return Library.load(compiler.compile(EdgesTest.class, "edges.c", "-w"));
  }

  private static int weightedSum(Largest value) {
    return IntStream.range(0, 1008).map(i -> value.bytes()[i] * (i + 1)).sum();
  }

  @ParameterizedTest
  @EnumSource
  void asManyBytesAsTheJdkCanPassGoByValueBothWays(CCompiler compiler) {
    Edges edges = library(compiler).bind(Edges.class);
    Largest value = new Largest(new byte[1008]);
    IntStream.range(0, 1008).forEach(i -> value.bytes()[i] = (byte) (i % 100));

    assertThat(edges.sum_largest(value)).isEqualTo(weightedSum(value));
    assertThat(edges.call_largest(EdgesTest::weightedSum)).isEqualTo(edges.sum_largest(value));
  }

  @Test
  void moreIsRefusedAtBindWhereItGoesOnTheStack() {
    interface Oversized {
      int sum_largest(TooLarge value);

      @SetsErrno
      @Symbol("sum_largest")
      int withErrno(Largest value);
    }
    Library library = library(CCompiler.GCC);

    if (Platform.current() == Platform.LINUX_X86_64) {
      assertThatThrownBy(() -> library.bind(Oversized.class))
          .isInstanceOf(BindingException.class)
          .hasMessageContainingAll("sum_largest", "1008 bytes", "withErrno", "no room");
    } else {
      assertThat(library.bind(Oversized.class).sum_largest(new TooLarge(new byte[1009]))).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("unix")
  void aBareInt128IsPassedAndReturnedBothWays(CCompiler compiler) {
    WideEdges edges = library(compiler).bind(WideEdges.class);
    BigInteger large = BigInteger.ONE.shiftLeft(100);

    assertThat(edges.scale(-3, large)).isEqualTo(large.multiply(BigInteger.valueOf(-3)));
    assertThat(edges.call_wide((factor, value) -> value.multiply(BigInteger.valueOf(factor))))
        .isEqualTo(edges.scale(-3, large).add(BigInteger.ONE));
  }

  @ParameterizedTest
  @EnumSource
  void narrowArgumentsAreExtendedByTheirSignednessInC(CCompiler compiler) {
    assertThat(library(compiler).bind(Edges.class).widen((byte) 200, (short) 60_000, (byte) -1))
        .isEqualTo(60_199);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("unix")
  void aBareLongDoubleIsPassedWhereItGoesOnTheStack(CCompiler compiler) {
    interface Halves {
      double halve(int before, @C("long double") double value, int after);
    }
    Library library = library(compiler);

    if (Platform.current() == Platform.LINUX_X86_64) {
      assertThat(library.bind(Halves.class).halve(100, 5, 1000)).isEqualTo(1102.5);
    } else {
      assertThatThrownBy(() -> library.bind(Halves.class)).hasMessageContaining("vector register");
    }
  }

  @Test
  @Tag("unix")
  void anArrayOfLongDoublesIsAnArrayOfPrimitives() {
    interface Swaps {
      void swap(@C("long double") double[] pair);
    }
    double[] pair = {1.5, -2.25};
    library(CCompiler.GCC).bind(Swaps.class).swap(pair);
    assertThat(pair).containsExactly(-2.25, 1.5);
  }

  sealed interface Uneven {
    record Mixed(double wide, float narrow) implements Uneven {}

    record Four(float a, float b, float c, float d) implements Uneven {}
  }

  @Test
  void aUnionThatClangPassesOnlyInPartIsRefusedAtBind() {
    interface Takes {
      float last_float(Union<Uneven> value);
    }
    if (Platform.current() == Platform.LINUX_X86_64) {
      assertThatThrownBy(() -> library(CCompiler.CLANG).bind(Takes.class))
          .hasMessageContaining("clang drops a float");
    } else {
      assertThat(
              library(CCompiler.CLANG)
                  .bind(Takes.class)
                  .last_float(Union.of(new Uneven.Four(1, 2, 3, 4))))
          .isEqualTo(4);
    }
  }

  sealed interface Tiny {
    record Gap(@Bits(0) int gap) implements Tiny {}

    record One(byte one) implements Tiny {}
  }

  @Test
  void aZeroWidthBitfieldAddsNothingToAUnionOnWindows() {
    // As clang --target=x86_64-pc-windows-msvc gives for union { int : 0; char one; }.
    assertThat(
            TypeRegistry.standard()
                .on(Platform.WINDOWS_X64)
                .of(new TypeOf<Union<Tiny>>() {})
                .size())
        .isEqualTo(1);
  }

  @Test
  @Tag("unix")
  void aLongDoubleResultIsRefusedAtBind() {
    interface One {
      @C("long double")
      double one();
    }
    assertThatThrownBy(() -> library(CCompiler.GCC).bind(One.class))
        .isInstanceOf(BindingException.class)
        .hasMessageContainingAll("One.one", "long double", "takes a pointer");
  }
}
