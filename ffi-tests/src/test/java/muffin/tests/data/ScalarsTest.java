package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertNoType;
import static muffin.tests.data.Fixtures.assertNotBound;
import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.bind;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import muffin.api.annotation.C;
import muffin.api.annotation.Symbol;
import muffin.api.shape.Platform;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import muffin.types.std.Complex;
import muffin.types.std.ComplexFloat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("portable")
class ScalarsTest {
  @C("__int128")
  record Wide(long low, long high) {}

  record Pair(double re, double im) {}

  interface Scalars {
    int widen_u8(@C("unsigned char") int x);

    int widen_u16(@C("unsigned short") short x);

    @C("uint8_t")
    int low_byte(int x);

    @C("unsigned")
    long max_unsigned();

    @Symbol("max_unsigned")
    @C("unsigned")
    int maxUnsignedBits();

    @C("uint64_t")
    BigInteger previous_u64(@C("uint64_t") BigInteger x);

    @Symbol("same_int")
    @C("int")
    boolean isTrue(int x);

    @Symbol("same_int")
    int asInt(@C("int") boolean x);

    boolean dirty_false();

    @C("char")
    char next_char(@C("char") char c);

    @C("float")
    double half(@C("float") double x);

    Complex multiply(Complex a, Complex b);

    @Symbol("multiply")
    @C("double _Complex")
    Pair multiplyPairs(@C("double _Complex") Pair a, @C("_Complex double") Pair b);

    ComplexFloat conjugate(ComplexFloat a);
  }

  interface Int128 {
    @C("__int128")
    BigInteger times(@C("__int128") BigInteger a, @C("__int128") BigInteger b);

    @Symbol("times")
    Wide timesWide(Wide a, Wide b);

    @C("unsigned __int128")
    BigInteger complement(@C("unsigned __int128") BigInteger a);
  }

  private static Scalars scalars(CCompiler compiler) {
    return bind(Scalars.class, compiler, "scalars.c");
  }

  @ParameterizedTest
  @EnumSource
  void aWiderJavaTypeHoldsTheTrueValueAndAnEqualOneTheBits(CCompiler compiler) {
    Scalars c = scalars(compiler);
    assertThat(c.widen_u8(200)).isEqualTo(200);
    assertThat(c.widen_u16((short) 0x9001)).isEqualTo(36865);
    assertThat(c.low_byte(0x1FF)).isEqualTo(255);
    assertThat(c.max_unsigned()).isEqualTo(4294967295L);
    assertThat(c.maxUnsignedBits()).isEqualTo(-1);
    assertThat(c.previous_u64(BigInteger.ZERO)).isEqualTo("18446744073709551615");
    assertThat(c.next_char('é')).isEqualTo('ê');
    assertThat(c.half(3)).isEqualTo(1.5);
  }

  @ParameterizedTest
  @EnumSource
  void anyIntThatIsNotZeroIsTrueButABoolIsOnlyItsByte(CCompiler compiler) {
    Scalars c = scalars(compiler);
    assertThat(c.isTrue(0x400)).isTrue();
    assertThat(c.isTrue(0)).isFalse();
    assertThat(c.asInt(true)).isEqualTo(1);
    assertThat(c.dirty_false()).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  @Tag("unix")
  void int128PassesAsABigIntegerOrAsTwoLongs(CCompiler compiler) {
    Int128 c = bind(Int128.class, compiler, "scalars.c");
    BigInteger a = new BigInteger("-123456789012345678901234567");
    assertThat(c.times(a, BigInteger.valueOf(1000003)))
        .isEqualTo(a.multiply(BigInteger.valueOf(1000003)));
    assertThat(c.complement(BigInteger.ONE))
        .isEqualTo(BigInteger.TWO.pow(128).subtract(BigInteger.TWO));
    assertThat(c.timesWide(new Wide(-1, 0), new Wide(4, 0))).isEqualTo(new Wide(-4, 3));
    assertRefused(
        () -> c.complement(BigInteger.valueOf(-1)), "-1 does not fit in unsigned __int128");
    assertRefused(
        () -> c.times(BigInteger.TWO.pow(127), BigInteger.ONE), "does not fit in __int128");
  }

  @ParameterizedTest
  @EnumSource
  void complexNumbersPassByValue(CCompiler compiler) {
    Scalars c = scalars(compiler);
    assertThat(c.multiply(new Complex(1, 2), new Complex(3, 4))).isEqualTo(new Complex(-5, 10));
    assertThat(c.multiplyPairs(new Pair(1, 2), new Pair(3, 4))).isEqualTo(new Pair(-5, 10));
    assertThat(c.conjugate(new ComplexFloat(1, 2))).isEqualTo(new ComplexFloat(1, -2));
  }

  @Test
  void aValueOutOfRangeIsRefusedWithItsPlace() {
    Scalars c = scalars(CCompiler.GCC);
    assertRefused(
        () -> c.widen_u8(256),
        "Scalars.widen_u8, parameter",
        "256 does not fit in unsigned char, which holds 0 to 255");
    assertRefused(() -> c.widen_u8(-1), "-1 does not fit");
    assertRefused(() -> c.next_char('€'), "8364 does not fit in char");
    assertRefused(() -> c.half(1e300), "does not fit in float");
  }

  @Test
  void aJavaTypeThatCannotHoldTheCTypeIsRefused() {
    record Three(long a, long b, long c) {}
    assertNoType(new TypeOf<@C("size_t") Integer>() {}, "int cannot hold size_t", "Use long");
    assertNoType(new TypeOf<@C("double") Float>() {}, "Use double");
    assertNoType(new TypeOf<@C("int") Double>() {}, "double cannot hold int");
    assertNoType(new TypeOf<@C("__int128") Long>() {}, "Use BigInteger");
    assertNoType(new TypeOf<@C("void *") Integer>() {}, "cannot hold the pointer");
    assertNoType(new TypeOf<@C("int") MemorySegment>() {}, "is a pointer");
    assertNoType(new TypeOf<@C("int") Pair>() {}, "a record is a struct");
    assertNoType(new TypeOf<@C("float _Complex") Pair>() {}, "Pair is no float _Complex");
    assertNoType(new TypeOf<@C("__int128") Three>() {}, "two longs");
    assertNoType(BigInteger.class, "has no size of its own");
  }

  @Test
  void longFitsAnIntOnWindowsAlone() {
    assertThat(TypeRegistry.standard().on(Platform.WINDOWS_X64).of(int.class, "long").size())
        .isEqualTo(4);
    assertNotBound(
        () -> TypeRegistry.standard().on(Platform.MACOS_AARCH64).of(int.class, "long"),
        "int cannot hold long");
  }
}
