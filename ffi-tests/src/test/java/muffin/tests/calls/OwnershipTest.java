package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.core.Errno;
import muffin.core.Session;
import muffin.types.std.Opaque;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class OwnershipTest {
  enum Small {
    ZERO,
    ONE
  }

  @Opaque
  record Box(long address) {}

  interface Owning {
    int takeFrees();

    @FreeWith("countedFree")
    String copyOf(String text);

    @FreeWith("countedFree")
    String copyAfter(Runnable f);

    @SetsErrno
    @FreeWith("countedFree")
    String copyAndSetErrno(int code);

    @FreeWith("countedFree")
    @ByRef
    Small boxed(int n);

    void boxBoth(
        @FreeWith("countedFree") Ref<@ByRef Small> first,
        int a,
        @FreeWith("countedFree") Ref<@ByRef Small> second,
        int b);

    @FailsWith(-1)
    int explain(@FreeWith("countedFree") Ref<String> message);

    @FreeWith("countedFree")
    String bothWays(@FreeWith("countedFree") Ref<String> out);

    @Symbol("boxed")
    Box newBox(int n);

    void countedFree(Box box);
  }

  private static final Owning OWNING = Fixture.bind(Owning.class);

  @BeforeEach
  void resetTheCount() {
    OWNING.takeFrees();
  }

  @Test
  void aResultIsCopiedAndThenFreedOnce() {
    assertThat(OWNING.copyOf("text")).isEqualTo("text");
    assertThat(OWNING.boxed(1)).isEqualTo(Small.ONE);
    assertThat(OWNING.takeFrees()).isEqualTo(2);
  }

  @Test
  void nullIsNeverFreed() {
    assertThat(OWNING.copyOf(null)).isNull();
    assertThat(OWNING.takeFrees()).isZero();
  }

  @Test
  void itIsFreedOnceWhenDecodingThrows() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OWNING.boxed(9))
        .withMessageStartingWith("Owning.boxed, result: ");
    assertThat(OWNING.takeFrees()).isEqualTo(1);
  }

  @Test
  void oneBadRefLosesNoOther() {
    Ref<Small> second = Ref.empty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OWNING.boxBoth(Ref.empty(), 9, second, 1))
        .withMessageContaining("parameter 1");
    assertThat(second.get()).isEqualTo(Small.ONE);
    assertThat(OWNING.takeFrees()).isEqualTo(2);
  }

  @Test
  void itIsFreedOnceWhenACallbackThrowsOrTheCallFails() {
    assertThatThrownBy(() ->
            OWNING.copyAfter(() -> {
              throw new ArithmeticException();
            }))
        .isInstanceOf(ArithmeticException.class);
    Ref<String> message = Ref.of("stale");
    assertThatThrownBy(() -> OWNING.explain(message)).hasMessageContaining("EINVAL");
    assertThat(message.get()).isEqualTo("why");
    assertThat(OWNING.takeFrees()).isEqualTo(2);
  }

  @Test
  void onePointerThatComesBackTwiceIsFreedOnce() {
    Ref<String> out = Ref.empty();
    assertThat(OWNING.bothWays(out)).isEqualTo("same").isEqualTo(out.get());
    assertThat(OWNING.takeFrees()).isEqualTo(1);
  }

  @Test
  void theDeallocatorDoesNotChangeErrno() {
    OWNING.copyAndSetErrno(34);
    assertThat(Errno.last()).isEqualTo(34);
  }

  @Test
  void anOwnedHandleIsDestroyedWithItsSession() {
    Session session = Session.confined();
    session.own(OWNING.newBox(1), OWNING::countedFree);
    session.own(null, OWNING::countedFree);
    assertThat(OWNING.takeFrees()).isZero();
    session.close();
    assertThat(OWNING.takeFrees()).isEqualTo(1);
    assertThatIllegalStateException()
        .isThrownBy(() -> session.own(OWNING.newBox(1), OWNING::countedFree));
    assertThat(OWNING.takeFrees()).isEqualTo(1);
  }
}
