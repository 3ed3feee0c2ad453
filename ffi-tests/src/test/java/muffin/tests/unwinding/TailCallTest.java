package muffin.tests.unwinding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import muffin.api.TailCall;
import muffin.core.Library;
import muffin.core.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
@Tag("machine-code")
class TailCallTest {
  private final Library library = Library.load(Jumps.library());
  private final Jumps c = library.bind(Jumps.class);
  private final MemorySegment raise = library.symbol("raise_error");

  @Test
  void theFunctionGetsItsArgumentsAndJumpsOnceJavaIsDone() {
    List<String> events = new ArrayList<>();
    Jumps.Body body =
        n -> {
          try {
            throw new TailCall(raise, n, 2, 3, 4);
          } finally {
            events.add("finally");
          }
        };
    assertThat(c.protect(body, 1)).isEqualTo(-1234);
    assertThat(events).containsExactly("finally");
  }

  @Test
  void theSameCallbackMayReturnOrFailAsAnyOther() {
    assertThat(c.protect(n -> n + 1, 1)).isEqualTo(2);
    assertThatThrownBy(() -> c.protect(n -> 1 / n, 0)).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void whatTheFunctionReturnsIsTheCallbacksResult() {
    assertThat(
            c.protect(
                n -> {
                  throw new TailCall(library.symbol("negate"), n);
                },
                5))
        .isEqualTo(-5);
  }

  @Test
  void tailCallsNest() {
    Jumps.Body inner =
        n -> {
          throw new TailCall(raise, 0, 0, 0, n);
        };
    assertThat(
            c.protect(
                n -> {
                  throw new TailCall(raise, 0, 0, -c.protect(inner, n), 1);
                },
                7))
        .isEqualTo(-71);
  }

  @Test
  void theFunctionMayRunACallbackThatUnwinds() {
    try (Session session = Session.confined()) {
      c.keep(
          session.retain(
              Jumps.Fatal.class,
              code -> {
                throw new Jumps.Failure(code);
              }));
      assertThatThrownBy(() ->
              c.protect(
                  n -> {
                    throw new TailCall(library.symbol("fail_if"), n);
                  },
                  6))
          .hasMessage("code 6");
    }
  }

  @Test
  void aFunctionWhoseLibraryIsGoneIsNotCalled() {
    MemorySegment stale;
    try (Session session = Session.confined()) {
      stale = session.allocate(1);
    }
    assertThatThrownBy(() ->
            c.protect(
                _ -> {
                  throw new TailCall(stale);
                },
                0))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("Body.run", "unloaded");
  }

  @Test
  void whatCannotBeCalledIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> {
          throw new TailCall(MemorySegment.NULL);
        })
        .withMessageContaining("no function");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> {
          throw new TailCall(raise, 1, 2, 3, 4, 5);
        })
        .withMessageContaining("up to 4 arguments");
  }
}
