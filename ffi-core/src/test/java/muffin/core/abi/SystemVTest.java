package muffin.core.abi;

import static muffin.core.abi.Calls.BOOL;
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
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import muffin.api.shape.ArrayShape;
import muffin.api.shape.Platform;
import muffin.api.shape.Shape;
import org.junit.jupiter.api.Test;

class SystemVTest {
  private final Calls c = new Calls(Platform.LINUX_X86_64);

  @Test
  void narrowIntegersAreExtendedForCAndReadExactlyFromIt() {
    assertThat(c.downcall(CHAR, CHAR, SHORT, BOOL, FLOAT, POINTER))
        .isEqualTo("(0:int 1:int 2:boolean 3:float 4:long) byte");
    assertThat(c.callback(CHAR, CHAR, SHORT, BOOL)).isEqualTo("(0:byte 1:short 2:boolean) int");
  }

  @Test
  void anIntelMacIsTheSameButRefusesALongDoubleInAUnion() {
    Calls mac = new Calls(Platform.MACOS_X86_64);
    assertThat(mac.downcall(mac.struct(LONG, DOUBLE), CHAR, mac.struct(LONG_DOUBLE)))
        .isEqualTo(c.downcall(c.struct(LONG, DOUBLE), CHAR, c.struct(LONG_DOUBLE)));
    assertThatThrownBy(() -> mac.downcall(VOID, mac.struct(mac.union(LONG_DOUBLE, INT))))
        .hasMessageContaining("Apple keeps an older rule");
  }

  @Test
  void scalarsKeepTheirOrderWhenTheyOverflowToTheStack() {
    assertThat(c.downcall(VOID, after(7, INT, DOUBLE)))
        .isEqualTo("(0:int 1:int 2:int 3:int 4:int 5:int 6:int 7:double) void");
  }

  @Test
  void variadicScalarsArePromotedButPiecesAreNot() {
    assertThat(c.variadic(1, INT, FLOAT, FLOAT, BOOL, c.struct(FLOAT)))
        .isEqualTo("(0:float 1:double 2:int 3+0:float ...) int");
  }

  @Test
  void aSmallStructGoesInARegisterForEachHalf() {
    Shape mixed = c.struct(FLOAT, FLOAT, INT);
    assertThat(c.downcall(mixed, mixed)).isEqualTo("(0+0:double 0+8:int) {double long}");
    assertThat(c.downcall(c.struct(INT, FLOAT))).isEqualTo("() +0:long");
  }

  @Test
  void paddingAndEmptyStructsTakeNoRegister() {
    assertThat(c.downcall(c.struct(), c.aligned(16, FLOAT), c.struct(), INT))
        .isEqualTo("(0+0:double 2:int) void");
  }

  @Test
  void aStructThatDoesNotFitLeavesTheLastRegisterToALaterArgument() {
    assertThat(c.downcall(VOID, after(5, INT, c.struct(LONG, LONG), INT)))
        .endsWith("4:int 6:int 5+0:long 5+8:long) void");
  }

  @Test
  void aMisalignedStructGoesOnTheStackBehindFillers() {
    Shape packed = c.packed(CHAR, INT);
    assertThat(c.downcall(packed, packed, INT, DOUBLE))
        .isEqualTo("(&result 1:int 2:double _int _int _int _int 0+0:long) &result");
  }

  @Test
  void aLargeStructIsOneBlockWithPaddingOnlyWhereItsAlignmentNeedsIt() {
    Shape aligned = c.aligned(16, LONG, LONG, LONG);
    assertThat(c.downcall(VOID, aligned, c.bytes(17), INT))
        .isEqualTo("(0:bytes[32] 1:bytes[24] 2:int) void");
    assertThat(c.downcall(VOID, c.bytes(17), aligned))
        .endsWith("_int 0:bytes[24] _long 1:bytes[32]) void");
  }

  @Test
  void aLongDoubleIsPassedOnTheStackButNeverReturned() {
    assertThat(c.downcall(VOID, LONG_DOUBLE)).endsWith("_int 0+0:long 0+8:long) void");
    assertThat(c.downcall(c.union(LONG_DOUBLE, INT))).isEqualTo("(&result) &result");
    assertRefused("x87 stack", LONG_DOUBLE);
    assertRefused("x87 stack", c.struct(LONG_DOUBLE));
  }

  @Test
  void alignmentAbove16IsReturnedButNotPassed() {
    assertThat(c.downcall(c.aligned(32, INT))).isEqualTo("(&result) &result");
    assertRefused("aligned to 32 bytes", VOID, c.aligned(32, INT));
  }

  @Test
  void whatGccAndClangPassDifferentlyIsRefused() {
    assertRefused("unnamed bitfield", VOID, c.struct(FLOAT, unnamedBits(8)));
    assertRefused("flexible array", VOID, c.struct(INT, ArrayShape.of(INT, ArrayShape.FLEXIBLE)));
    assertRefused("misaligned", VOID, c.packed(INT, c.aligned(8, INT)));
    assertRefused("one register is left", VOID, after(5, INT, INT128));
    assertRefused("padding on the stack", VOID, after(7, INT, INT128));
  }

  @Test
  void theirNeighboursThatBothPassAlikeAreNot() {
    assertThat(c.downcall(VOID, c.struct(INT, unnamedBits(8)))).isEqualTo("(0+0:long) void");
    assertThat(c.downcall(VOID, c.struct(FLOAT, unnamedBits(0), FLOAT)))
        .isEqualTo("(0+0:double) void");
    assertThat(c.downcall(VOID, after(6, INT, INT128))).endsWith("5:int 6+0:long 6+8:long) void");
    assertThat(c.variadic(1, VOID, after(7, INT, INT128)))
        .endsWith("6:int _long 7+0:long 7+8:long ...) void");
  }

  private void assertRefused(String why, Shape result, Shape... arguments) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> c.downcall(result, arguments))
        .withMessageContaining(why)
        .withMessageEndingWith("Call it through a C function that takes a pointer.");
  }
}
