package muffin.core.abi;

import static muffin.core.abi.Calls.CHAR;
import static muffin.core.abi.Calls.DOUBLE;
import static muffin.core.abi.Calls.FLOAT;
import static muffin.core.abi.Calls.INT;
import static muffin.core.abi.Calls.INT128;
import static muffin.core.abi.Calls.LONG;
import static muffin.core.abi.Calls.LONG_DOUBLE;
import static muffin.core.abi.Calls.POINTER;
import static muffin.core.abi.Calls.SHORT;
import static muffin.core.abi.Calls.VOID;
import static muffin.core.abi.Calls.after;
import static muffin.core.abi.Calls.unnamedBits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import muffin.api.shape.ArrayShape;
import muffin.api.shape.Platform;
import muffin.api.shape.Shape;
import org.junit.jupiter.api.Test;

class Aapcs64Test {
  private final Calls linux = new Calls(Platform.LINUX_AARCH64);
  private final Calls apple = new Calls(Platform.MACOS_AARCH64);

  @Test
  void upToFourEqualFloatsTakeAVectorRegisterEach() {
    Shape floats = linux.union(ArrayShape.of(FLOAT, 3), FLOAT);
    assertThat(linux.downcall(floats, floats))
        .isEqualTo("(0+0:float 0+4:float 0+8:float) {float float float}");
    assertThat(linux.downcall(VOID, linux.struct(FLOAT, DOUBLE)))
        .isEqualTo("(0+0:long 0+8:long) void");
  }

  @Test
  void aLargeStructIsPassedByAddressAndReturnedInItsExactSize() {
    assertThat(linux.downcall(linux.bytes(17), linux.bytes(17))).isEqualTo("(&0) {bytes[17]}");
  }

  @Test
  void aStructThatDoesNotFitClosesItsKindOfRegister() {
    assertThat(linux.downcall(VOID, after(7, INT, linux.struct(LONG, INT), INT)))
        .endsWith("6:int _int 7+0:long 7+8:long 8:int) void");
    assertThat(linux.downcall(VOID, after(7, FLOAT, linux.struct(FLOAT, FLOAT), FLOAT)))
        .endsWith("6:float _float" + " _int".repeat(8) + " 7+0:long 8:float) void");
  }

  @Test
  void onlyLinuxStartsAnAlignedPairInAnEvenRegister() {
    assertThat(linux.downcall(VOID, INT, INT128)).isEqualTo("(0:int _int 1+0:long 1+8:long) void");
    assertThat(apple.downcall(VOID, INT, INT128)).isEqualTo("(0:int 1+0:long 1+8:long) void");
  }

  @Test
  void anAlignedAttributeOnTheWholeStructSkipsNoRegister() {
    assertThat(linux.downcall(VOID, INT, linux.aligned(16, INT)))
        .isEqualTo("(0:int 1+0:long 1+8:long) void");
  }

  @Test
  void longDoubleAndDisputedFloatStructsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> linux.downcall(VOID, linux.struct(LONG_DOUBLE, LONG_DOUBLE)))
        .withMessageContaining("fills a vector register");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> linux.downcall(linux.struct(FLOAT, unnamedBits(0), FLOAT)))
        .withMessageContaining("gcc and clang");
  }

  @Test
  void appleGivesScalarsOnTheStackTheirOwnWidth() {
    assertThat(apple.downcall(VOID, after(8, CHAR, CHAR, SHORT)))
        .endsWith("7:int 8:byte 9:short) void");
    assertThat(apple.downcall(VOID, after(7, FLOAT, apple.struct(FLOAT, FLOAT))))
        .endsWith("6:float _float 7+0:float 7+4:float) void");
    assertThat(apple.downcall(VOID, after(10, CHAR, INT128)))
        .endsWith("9:byte _long 10+0:long 10+8:long) void");
  }

  @Test
  void applePutsVariadicArgumentsOnTheStack() {
    Shape floats = apple.struct(FLOAT, FLOAT, FLOAT);
    assertThat(apple.variadic(1, INT, POINTER, FLOAT, floats, INT128, apple.bytes(17)))
        .isEqualTo("(0:long ... 1:double 2+0:long 2+8:long _long 3+0:long 3+8:long &4) int");
  }
}
