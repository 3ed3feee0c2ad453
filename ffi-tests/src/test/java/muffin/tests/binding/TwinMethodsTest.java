package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import muffin.api.annotation.C;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Weak;
import muffin.core.Library;
import muffin.tests.support.CCompiler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Methods that differ only in their names share their checks and their code, and nothing else. */
@Tag("portable")
class TwinMethodsTest {
  private static final Twins LIB =
      Library.load(CCompiler.GCC.compile(TwinMethodsTest.class, "twins.c")).bind(Twins.class);

  interface Twins {
    int adds1(int to);

    int adds2(int to);

    int adds3(int to);

    int adds4(int to);

    int adds5(int to);

    int adds6(int to);

    int adds7(int to);

    int adds8(int to);

    int adds9(int to);

    int adds10(int to);

    int adds11(int to);

    int adds12(int to);

    int adds13(int to);

    int adds14(int to);

    @Symbol("adds1")
    int other1(int to);

    @Symbol("adds2")
    int other2(int to);

    @Weak
    int times0(@C("unsigned char") int by);

    @Weak
    int times1(@C("unsigned char") int by);

    @Weak
    int times2(@C("unsigned char") int by);

    @Weak
    int times3(@C("unsigned char") int by);

    @Weak
    int times4(@C("unsigned char") int by);
  }

  @Test
  void eachCallsItsOwnFunction() {
    assertThat(
            new int[] {
              LIB.adds9(100), LIB.adds8(100), LIB.adds7(100), LIB.adds6(100), LIB.adds14(100)
            })
        .containsExactly(109, 108, 107, 106, 114);
    assertThat(
            new int[] {
              LIB.other1(100), LIB.other2(100), LIB.times3(5), LIB.times2(5), LIB.times1(5)
            })
        .containsExactly(101, 102, 15, 10, 5);
  }

  @Test
  void eachNamesItselfInAnError() {
    assertThatThrownBy(() -> LIB.times2(256)).hasMessageStartingWith("Twins.times2, parameter 1");
    assertThatThrownBy(() -> LIB.times3(256)).hasMessageStartingWith("Twins.times3, parameter 1");
    assertThatThrownBy(() -> LIB.times0(1)).hasMessageContaining("no symbol times0");
    assertThatThrownBy(() -> LIB.times4(1)).hasMessageContaining("no symbol times4");
  }
}
