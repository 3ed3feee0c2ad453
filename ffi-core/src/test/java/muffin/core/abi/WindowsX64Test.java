package muffin.core.abi;

import static muffin.core.abi.Calls.CHAR;
import static muffin.core.abi.Calls.DOUBLE;
import static muffin.core.abi.Calls.FLOAT;
import static muffin.core.abi.Calls.INT128;
import static muffin.core.abi.Calls.LONG;
import static muffin.core.abi.Calls.POINTER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import muffin.api.shape.Platform;
import org.junit.jupiter.api.Test;

class WindowsX64Test {
  private final Calls c = new Calls(Platform.WINDOWS_X64);

  @Test
  void aStructOfOneTwoFourOrEightBytesIsAnIntegerWhateverItHolds() {
    assertThat(c.downcall(c.struct(DOUBLE), c.struct(FLOAT), c.bytes(2)))
        .isEqualTo("(0+0:int 1+0:int) +0:long");
  }

  @Test
  void anyOtherGoesByAddress() {
    assertThat(c.downcall(c.bytes(3), c.bytes(3), c.struct(LONG, LONG), INT128))
        .isEqualTo("(&result &0 &1 &2) &result");
  }

  @Test
  void theResultsAddressComesBeforeTheNamedArguments() {
    assertThat(c.variadic(1, c.bytes(24), POINTER, FLOAT, CHAR))
        .isEqualTo("(&result 0:long ... 1:double 2:int) &result");
  }

  @Test
  void anInt128ResultIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> c.downcall(INT128))
        .withMessageContaining("vector register");
  }
}
