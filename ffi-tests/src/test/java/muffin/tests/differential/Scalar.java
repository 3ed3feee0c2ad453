package muffin.tests.differential;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.random.RandomGenerator;
import muffin.tests.support.Machine;
import muffin.types.std.Complex;
import muffin.types.std.ComplexFloat;

/** The scalar types, as C and Java spell them, with random values for both. */
public enum Scalar implements Data {
  BOOL("_Bool", "boolean", 1, Sort.UNSIGNED),
  CHAR("char", "@C(\"char\") byte", 1, Sort.OTHER),
  SCHAR("signed char", "byte", 1, Sort.SIGNED),
  UCHAR("unsigned char", "@C(\"unsigned char\") int", 1, Sort.UNSIGNED),
  SHORT("short", "short", 2, Sort.SIGNED),
  USHORT("unsigned short", "@C(\"unsigned short\") int", 2, Sort.UNSIGNED),
  CHAR16("__CHAR16_TYPE__", "char", 2, Sort.UNSIGNED),
  INT("int", "int", 4, Sort.SIGNED),
  UINT("unsigned", "@C(\"unsigned int\") long", 4, Sort.UNSIGNED),
  ENUM("enum color", "Color", 4, Sort.UNSIGNED),
  LONG("long", "@C(\"long\") long", 8, Sort.OTHER),
  LLONG("long long", "long", 8, Sort.SIGNED),
  ULLONG("unsigned long long", "@C(\"unsigned long long\") long", 8, Sort.UNSIGNED),
  POINTER("void *", "MemorySegment", 8, Sort.OTHER),
  INT128("__int128", "@C(\"__int128\") BigInteger", 16, Sort.SIGNED),
  UINT128("unsigned __int128", "@C(\"unsigned __int128\") BigInteger", 16, Sort.UNSIGNED),
  FLOAT("float", "float", 4, Sort.FLOATING),
  DOUBLE("double", "double", 8, Sort.FLOATING),
  LONG_DOUBLE("long double", "@C(\"long double\") double", 16, Sort.FLOATING),
  COMPLEX_FLOAT("_Complex float", "ComplexFloat", 8, Sort.FLOATING),
  COMPLEX("_Complex double", "Complex", 16, Sort.FLOATING);

  /** Only the first two make bitfields that hold the same values on every platform. */
  enum Sort {
    SIGNED,
    UNSIGNED,
    FLOATING,
    OTHER
  }

  /** C's {@code enum color}. */
  public enum Color {
    RED,
    GREEN,
    BLUE,
    BLACK
  }

  /** One value, as a Java object and as a C constant. */
  record Value(Object java, String c) {}

  final String c;
  final String java;
  final Sort sort;

  /** The size on LP64, by which the generator aims at small shapes. */
  final int bytes;

  Scalar(String c, String java, int bytes, Sort sort) {
    this.c = c;
    this.java = java;
    this.bytes = bytes;
    this.sort = sort;
  }

  boolean makesBitfields() {
    return sort == Sort.SIGNED || sort == Sort.UNSIGNED;
  }

  int fewestBits() {
    return this == ENUM ? 2 : 1;
  }

  int mostBits() {
    return this == BOOL ? 1 : this == LONG && Machine.IS_WINDOWS ? Integer.SIZE : bytes * Byte.SIZE;
  }

  /** The type that {@code va_arg} must name. */
  String promoted() {
    return this == FLOAT ? "double" : bytes < Integer.BYTES ? "int" : c;
  }

  Value sample(RandomGenerator random, int bits) {
    return sort == Sort.FLOATING ? floating(random) : integer(random, bits);
  }

  private Value floating(RandomGenerator random) {
    double real = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-40, 40));
    double imaginary = random.nextDouble(-1e6, 1e6);
    return switch (this) {
      case FLOAT -> new Value((float) real, literal((float) real));
      case COMPLEX_FLOAT ->
          new Value(
              new ComplexFloat((float) real, (float) imaginary),
              complex(literal((float) real), literal((float) imaginary)));
      case COMPLEX ->
          new Value(
              new Complex(real, imaginary),
              complex(Double.toHexString(real), Double.toHexString(imaginary)));
      default -> new Value(real, Double.toHexString(real));
    };
  }

  private static String literal(float value) {
    return Float.toHexString(value) + "f";
  }

  private static String complex(String real, String imaginary) {
    return "__builtin_complex(" + real + ", " + imaginary + ")";
  }

  private Value integer(RandomGenerator random, int bits) {
    int width = this == ENUM ? 2 : bits == Data.Member.WHOLE ? mostBits() : bits;
    byte[] noise = new byte[16];
    random.nextBytes(noise);
    BigInteger number =
        (sort == Sort.UNSIGNED ? new BigInteger(1, noise) : new BigInteger(noise))
            .shiftRight(128 - width);
    String low = "0x" + Long.toHexString(number.longValue()) + "ULL";
    String high = "0x" + Long.toHexString(number.shiftRight(Long.SIZE).longValue()) + "ULL";
    String literal =
        bytes > Long.BYTES ? "((unsigned __int128) " + high + " << 64 | " + low + ")" : low;
    return new Value(box(number), "(" + c + ") " + literal);
  }

  private Object box(BigInteger number) {
    return switch (this) {
      case BOOL -> number.testBit(0);
      case CHAR, SCHAR -> number.byteValue();
      case SHORT -> number.shortValue();
      case CHAR16 -> (char) number.intValue();
      case UCHAR, USHORT, INT -> number.intValue();
      case ENUM -> Color.values()[number.intValue()];
      case POINTER -> MemorySegment.ofAddress(number.longValue());
      case INT128, UINT128 -> number;
      default -> number.longValue();
    };
  }
}
