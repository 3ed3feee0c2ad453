package muffin.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalInt;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.CallBuilder;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Length;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Variadic;
import muffin.api.shape.Platform;
import muffin.core.BoundSpec;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.core.error.ErrnoException;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import muffin.tests.conventions.Boxes.Box;
import muffin.types.std.CheckedBy;
import muffin.types.std.Encoding;
import muffin.types.std.NeverNull;
import muffin.types.std.OutResult;
import muffin.types.std.StandardTypes;
import muffin.types.std.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@SuppressWarnings("UnusedMethod") // A check is found by name.
@Tag("portable")
class ResultsTest {
  record Point(int x, int y) {}

  enum Small {
    @Value(1)
    ONE,
    @Value(2)
    TWO
  }

  interface Divider {
    @CheckedBy("ok")
    @OutResult
    int divide(int a, int b);

    private void ok(int status) {
      if (status != 0) {
        throw new ArithmeticException(name() + status);
      }
    }

    default String name() {
      return "divider ";
    }
  }

  interface Results extends Boxes {
    @OutResult(0)
    Point make_point(int x, int y);

    @OutResult
    long leave_alone();

    @OutResult
    @Length(2)
    int[] make_pair();

    @CheckedBy("ok")
    @OutResult
    @FreeWith("box_free")
    @CountedBy(parameter = 0)
    int[] make_ints(Ref<Integer> count);

    @CheckedBy("ok")
    @OutResult
    int divide(int a, int b);

    @CheckedBy("ok")
    @OutResult
    @Symbol("divide")
    Small small(int a, int b);

    @CheckedBy("opened")
    @OutResult
    @FreeWith("box_free")
    Box box_open(int status);

    @CheckedBy("ok")
    @OutResult(0)
    @FreeWith("box_free")
    Optional<Box> box_open_first(int status);

    @CheckedBy("ok")
    @Symbol("box_open")
    void openInto(int status, @FreeWith("box_free") Ref<Box> out);

    @CheckedBy("wrote")
    @OutResult
    @FreeWith("text_free")
    @Encoding("US-ASCII")
    String text_open(int status, byte[] text);

    @FailsWith(-1)
    @OutResult
    @FreeWith("box_free")
    Box fail_with_errno(int code);

    @CheckedBy("words")
    List<String> status_of(int status);

    @CheckedBy("ok")
    @Symbol("status_of")
    int same(int status);

    @CheckedBy("positive")
    @Symbol("status_of")
    Small asEnum(int status);

    @CheckedBy("found")
    @FreeWith("text_free")
    @NeverNull
    String text_copy(String text);

    @CheckedBy("even")
    @FreeWith("box_free")
    @Symbol("box_new")
    Box evenBox(int value);

    @CheckedBy("unsigned")
    @Symbol("status_of")
    String asUnsigned(int status);

    @CheckedBy("ok")
    void box_during(Box box, Runnable f);

    Divider divider();

    static void ok(int status) {
      if (status != 0) {
        throw new IllegalStateException("status " + status);
      }
    }

    private void opened(int status, Box box) throws IOException {
      if (status != 0) {
        throw new IOException("box of " + box_value(box));
      }
    }

    private void wrote(int status, byte[] given, String out) {
      if (status != 0) {
        throw new IllegalStateException(given.length + " " + out);
      }
    }

    default List<String> words(int status) {
      return Collections.nCopies(status, "word");
    }

    private static void positive(int status) {
      if (status < 0) {
        throw new NoSuchElementException();
      }
    }

    private static void found(String text) {
      if (text == null || text.isEmpty()) {
        throw new NoSuchElementException();
      }
    }

    private void even(Box box) {
      if (box_value(box) % 2 != 0) {
        throw new NoSuchElementException();
      }
    }

    default String unsigned(@C("unsigned int") long status) {
      return Long.toHexString(status);
    }
  }

  interface LibC {
    @OutResult
    @Variadic(2)
    @CheckedBy("one")
    double sscanf(String text, String format);

    private void one(int count) {
      if (count != 1) {
        throw new NumberFormatException();
      }
    }
  }

  private final Results c = Boxes.bind(Results.class);

  @AfterEach
  void nothingIsUsedOrFreedOnceItIsFree() {
    assertThat(c.take_misuses()).isZero();
  }

  @Test
  void anOutResultIsOfAnyTypeAndStartsZeroed() {
    assertThat(c.make_point(3, 4)).isEqualTo(new Point(3, 4));
    assertThat(c.leave_alone()).isZero();
    assertThat(c.make_pair()).containsExactly(4, 5);
    assertThat(c.make_ints(Ref.empty())).containsExactly(1, 2, 3);
    assertThat(c.take_frees()).isOne();
    assertThat(Library.system().bind(LibC.class).sscanf("2.5", "%lf")).isEqualTo(2.5);
  }

  @Test
  void whatTheCheckThrowsTheCallThrowsAsItIs() {
    assertThat(c.divide(9, 2)).isEqualTo(4);
    assertThatThrownBy(() -> c.divide(9, 0))
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessage("status 33");
  }

  @Test
  void theCheckMayUseAnOwnedResultWhichIsThenFreed() {
    assertThatThrownBy(() -> c.box_open(1)).isInstanceOf(IOException.class).hasMessage("box of 7");
    assertThatThrownBy(() -> c.box_open_first(1)).hasMessage("status 1");
    assertThatThrownBy(() -> c.evenBox(3)).isInstanceOf(NoSuchElementException.class);
    assertThatThrownBy(() -> c.text_open(1, new byte[] {'h', 'i', 0})).hasMessage("3 hi");
    assertThatThrownBy(() -> c.text_copy("")).isInstanceOf(NoSuchElementException.class);
    Ref<Box> out = Ref.empty();
    assertThatThrownBy(() -> c.openInto(1, out)).hasMessage("status 1");
    assertThat(c.take_frees()).isEqualTo(6);
    assertThat(out.get().isOpen()).isFalse();
  }

  @Test
  void anOwnedResultThatPassesIsTheCallers() {
    try (Box one = c.box_open(0);
        Box two = c.box_open_first(0).orElseThrow();
        Box three = c.evenBox(2)) {
      assertThat(c.box_value(one) + c.box_value(two) + c.box_value(three)).isEqualTo(16);
      assertThat(c.take_frees()).isZero();
    }
    assertThat(c.take_frees()).isEqualTo(3);
  }

  @Test
  void theCheckWinsOverAResultThatCannotBeRead() {
    assertThatThrownBy(() -> c.small(1, 0)).hasMessage("status 33");
    assertThatThrownBy(() -> c.small(9, 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("Results.small, result: ");
    byte[] notAscii = {-1, 0};
    assertThatThrownBy(() -> c.text_open(1, notAscii)).hasMessage("2 null");
    assertThatThrownBy(() -> c.text_open(0, notAscii)).isInstanceOf(IllegalArgumentException.class);
    assertThat(c.take_frees()).isEqualTo(2);
    assertThatThrownBy(() -> c.asEnum(-1)).isInstanceOf(NoSuchElementException.class);
    assertThatThrownBy(() -> c.text_copy(null)).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void theJavaResultIsWhatTheCheckReturnsOrElseCs() {
    assertThat(c.status_of(2)).containsExactly("word", "word");
    assertThat(c.asUnsigned(-2)).isEqualTo("fffffffe");
    assertThat(c.same(0)).isZero();
    assertThat(c.asEnum(2)).isEqualTo(Small.TWO);
    assertThat(c.text_copy("kept")).isEqualTo("kept");
  }

  @Test
  void failsWithTestsCsOwnResult() {
    c.fail_with_errno(0).close();
    assertThatThrownBy(() -> c.fail_with_errno(2))
        .isInstanceOfSatisfying(ErrnoException.class, e -> assertThat(e.errno()).isEqualTo(2));
    assertThat(c.take_frees()).isEqualTo(2);
  }

  @Test
  void aCallbacksFailureComesBeforeTheCheck() {
    try (Box box = c.box_new(5)) {
      assertThatThrownBy(() ->
              c.box_during(
                  box,
                  () -> {
                    throw new NoSuchElementException();
                  }))
          .isInstanceOf(NoSuchElementException.class);
    }
  }

  @Test
  void theyWorkThroughAFunctionPointer() {
    assertThat(c.divider().divide(8, 2)).isEqualTo(4);
    assertThatThrownBy(() -> c.divider().divide(8, 0)).hasMessage("divider 33");
  }

  @Test
  void anInterfaceAsDataKeepsItsChecks() throws Throwable {
    BoundSpec bound = Boxes.library().bind(TypeRegistry.standard().describe(Results.class));
    assertThat((int) bound.handle("divide").invokeExact(6, 2)).isEqualTo(3);
    assertThatThrownBy(() -> bound.handle("box_open").invoke(1)).hasMessage("box of 7");
  }

  @Test
  void theyCanBeBuiltAsData() throws Throwable {
    CType<Long> cInt = StandardTypes.scalar(long.class, "int", Platform.current());
    CallBuilder sum =
        CallBuilder.of(
            CFunction.of(CTypes.LONG, CTypes.buffer(int[].class, CTypes.INT, Serde.Direction.IN)));
    StandardTypes.sized(sum, 0, cInt, OptionalInt.of(0));
    CallBuilder divide = CallBuilder.of(CFunction.of(CTypes.INT, CTypes.INT, CTypes.INT));
    divide.returns(divide.out(CTypes.INT, OptionalInt.empty()));
    divide.after(
        MethodHandles.lookup()
            .findStatic(Results.class, "ok", MethodType.methodType(void.class, int.class)),
        divide.result(CTypes.INT));
    assertThat(sum.build())
        .hasToString(CFunction.of(CTypes.LONG, cInt, CTypes.ptr(CTypes.INT)).toString());

    BoundSpec bound =
        Boxes.library()
            .bind(
                LibrarySpec.of(
                    "data",
                    SymbolSpec.function("sum_ints_first", sum.build()),
                    SymbolSpec.function("divide", divide.build())));
    assertThat((long) bound.handle("sum_ints_first").invokeExact(new int[] {1, 2})).isEqualTo(3);
    assertThat((int) bound.handle("divide").invokeExact(6, 3)).isEqualTo(2);
    assertThatThrownBy(() -> bound.handle("divide").invoke(6, 0)).hasMessage("status 33");
  }
}
