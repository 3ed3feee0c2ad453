package muffin.types.std.tests;

import java.math.BigDecimal;
import java.math.BigInteger;
import muffin.api.annotation.C;
import muffin.core.TypeOf;
import muffin.testkit.CTypeContract;
import muffin.testkit.Position;
import muffin.testkit.TypeUnderTest;
import muffin.types.std.BigEndian;
import muffin.types.std.Complex;
import muffin.types.std.ComplexFloat;
import muffin.types.std.LittleEndian;
import net.jqwik.api.Group;

/** The providers of numbers obey the laws. */
@SuppressWarnings("ClassCanBeStatic") // jqwik groups only inner classes.
class NumberContractTest {
  private static final BigInteger TOO_WIDE = BigInteger.ONE.shiftLeft(128);

  @Group
  class Bool extends CTypeContract<Boolean> {
    @Override
    protected TypeUnderTest<Boolean> describe() {
      return TypeUnderTest.of(Boolean.class).providedBy("scalar").spelled("_Bool");
    }
  }

  @Group
  class IntAsBoolean extends CTypeContract<Boolean> {
    @Override
    protected TypeUnderTest<Boolean> describe() {
      return TypeUnderTest.of(new TypeOf<@C("int") Boolean>() {})
          .providedBy("scalar")
          .spelled("int");
    }
  }

  @Group
  class Int8 extends CTypeContract<Byte> {
    @Override
    protected TypeUnderTest<Byte> describe() {
      return TypeUnderTest.of(Byte.class).providedBy("scalar").spelled("int8_t", "stdint.h");
    }
  }

  @Group
  class Int16 extends CTypeContract<Short> {
    @Override
    protected TypeUnderTest<Short> describe() {
      return TypeUnderTest.of(Short.class).providedBy("scalar").spelled("int16_t", "stdint.h");
    }
  }

  @Group
  class Char16 extends CTypeContract<Character> {
    @Override
    protected TypeUnderTest<Character> describe() {
      return TypeUnderTest.of(Character.class).providedBy("scalar").spelled("char16_t", "uchar.h");
    }
  }

  @Group
  class Int32 extends CTypeContract<Integer> {
    @Override
    protected TypeUnderTest<Integer> describe() {
      return TypeUnderTest.of(Integer.class).providedBy("scalar").spelled("int32_t", "stdint.h");
    }
  }

  @Group
  class Int64 extends CTypeContract<Long> {
    @Override
    protected TypeUnderTest<Long> describe() {
      return TypeUnderTest.of(Long.class).providedBy("scalar").spelled("int64_t", "stdint.h");
    }
  }

  @Group
  class Float32 extends CTypeContract<Float> {
    @Override
    protected TypeUnderTest<Float> describe() {
      return TypeUnderTest.of(Float.class).providedBy("scalar").spelled("float");
    }
  }

  @Group
  class Float64 extends CTypeContract<Double> {
    @Override
    protected TypeUnderTest<Double> describe() {
      return TypeUnderTest.of(Double.class).providedBy("scalar").spelled("double");
    }
  }

  @Group
  class UnsignedChar extends CTypeContract<Integer> {
    @Override
    protected TypeUnderTest<Integer> describe() {
      return TypeUnderTest.of(new TypeOf<@C("unsigned char") Integer>() {})
          .providedBy("scalar")
          .invalid(-1, 256)
          .spelled("unsigned char");
    }
  }

  @Group
  class UnsignedInt extends CTypeContract<Long> {
    @Override
    protected TypeUnderTest<Long> describe() {
      return TypeUnderTest.of(new TypeOf<@C("unsigned int") Long>() {})
          .providedBy("scalar")
          .invalid(-1L, 1L << 32)
          .spelled("unsigned int");
    }
  }

  @Group
  class Size extends CTypeContract<Long> {
    @Override
    protected TypeUnderTest<Long> describe() {
      return TypeUnderTest.of(new TypeOf<@C("size_t") Long>() {})
          .providedBy("scalar")
          .spelled("size_t", "stddef.h");
    }
  }

  @Group
  class LongDouble extends CTypeContract<Double> {
    @Override
    protected TypeUnderTest<Double> describe() {
      return TypeUnderTest.of(new TypeOf<@C("long double") Double>() {})
          .providedBy("scalar")
          .spelled("long double")
          .refusedAs(Position.RESULT, Position.CALLBACK_RESULT);
    }
  }

  @Group
  class ExactLongDouble extends CTypeContract<BigDecimal> {
    @Override
    protected TypeUnderTest<BigDecimal> describe() {
      return TypeUnderTest.of(new TypeOf<@C("long double") BigDecimal>() {})
          .providedBy("scalar")
          .spelled("long double")
          .refusedAs(Position.RESULT, Position.CALLBACK_RESULT);
    }
  }

  @Group
  class Int128 extends CTypeContract<BigInteger> {
    @Override
    protected TypeUnderTest<BigInteger> describe() {
      return TypeUnderTest.of(new TypeOf<@C("__int128") BigInteger>() {})
          .providedBy("scalar")
          .invalid(TOO_WIDE)
          .spelled("__int128");
    }
  }

  @Group
  class UnsignedInt128 extends CTypeContract<BigInteger> {
    @Override
    protected TypeUnderTest<BigInteger> describe() {
      return TypeUnderTest.of(new TypeOf<@C("unsigned __int128") BigInteger>() {})
          .providedBy("scalar")
          .invalid(TOO_WIDE, BigInteger.ONE.negate())
          .spelled("unsigned __int128");
    }
  }

  @C("__int128")
  record Halves(long low, long high) {}

  @Group
  class Int128AsHalves extends CTypeContract<Halves> {
    @Override
    protected TypeUnderTest<Halves> describe() {
      return TypeUnderTest.of(Halves.class).providedBy("int128").spelled("__int128");
    }
  }

  @Group
  class ComplexDouble extends CTypeContract<Complex> {
    @Override
    protected TypeUnderTest<Complex> describe() {
      return TypeUnderTest.of(Complex.class).providedBy("complex").spelled("double _Complex");
    }
  }

  @Group
  class ComplexSingle extends CTypeContract<ComplexFloat> {
    @Override
    protected TypeUnderTest<ComplexFloat> describe() {
      return TypeUnderTest.of(ComplexFloat.class).providedBy("complex").spelled("float _Complex");
    }
  }

  @Group
  class BigEndianInt extends CTypeContract<Integer> {
    @Override
    protected TypeUnderTest<Integer> describe() {
      return TypeUnderTest.of(new TypeOf<@BigEndian Integer>() {})
          .providedBy("byte-order")
          .spelled("uint32_t", "stdint.h");
    }
  }

  @Group
  class LittleEndianDouble extends CTypeContract<Double> {
    @Override
    protected TypeUnderTest<Double> describe() {
      return TypeUnderTest.of(new TypeOf<@LittleEndian Double>() {})
          .providedBy("byte-order")
          .spelled("double");
    }
  }
}
