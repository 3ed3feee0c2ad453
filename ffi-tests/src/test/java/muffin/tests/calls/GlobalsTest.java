package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import muffin.api.Ptr;
import muffin.api.View;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.Global;
import muffin.api.annotation.Length;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Weak;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;
import muffin.tests.support.Machine;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class GlobalsTest {
  record Point(int x, int y) {}

  interface PointView extends View<Point> {
    int y();

    void y(int y);
  }

  interface Globals {
    @Global
    int counter();

    @Global
    void counter(int value);

    @Global
    int answer();

    @Global(address = true)
    @Symbol("answer")
    Ptr<Integer> answerAddress();

    @Global
    @Length(3)
    int[] table();

    @Global
    void table(@Length(3) int[] values);

    @Global
    Point origin();

    @Global
    void origin(Point value);

    @Global(address = true)
    @Symbol("origin")
    PointView originView();

    @Global(address = true)
    PointView fixed();

    @Global
    String greeting();

    @Global
    void greeting(String text);

    @Global
    @Flexible
    String banner();

    @Global
    IntUnaryOperator hook();

    @Global
    void hook(IntUnaryOperator f);

    @Global
    @Weak
    int noSuchVariable();

    @Weak
    int noSuchFunction();

    @Weak
    int summary();
  }

  private final Session session = Session.confined();
  private final Library library = Library.load(ownCopy(), session);
  private final Globals c = library.bind(Globals.class);

  /** musl never unloads a file, so its variables would keep what an earlier test wrote. */
  private static Path ownCopy() {
    Path built = CCompiler.GCC.compile(GlobalsTest.class, "calls.c");
    try {
      return Files.copy(built, TestFiles.newFolder("globals").resolve(built.getFileName()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @AfterEach
  void unload() {
    if (session.scope().isAlive()) {
      session.close();
    }
  }

  @Test
  void eachKindOfVariableIsRead() {
    assertThat(c.counter()).isEqualTo(5);
    assertThat(c.answer()).isEqualTo(42);
    assertThat(c.table()).containsExactly(1, 2, 3);
    assertThat(c.origin()).isEqualTo(new Point(3, 4));
    assertThat(c.greeting()).isEqualTo("hello");
    assertThat(c.banner()).isEqualTo("muffin");
    assertThat(c.hook()).isNull();
  }

  interface Whole {
    @Global
    @Flexible
    int[] table();
  }

  @Test
  void anArrayIsAsLongAsTheLibrarySaysWhichADllDoesNot() {
    if (Machine.IS_WINDOWS) {
      assertThatThrownBy(() -> library.bind(Whole.class)).hasMessageContaining("Give it a @Length");
    } else {
      assertThat(library.bind(Whole.class).table()).containsExactly(1, 2, 3);
    }
  }

  @Test
  void cSeesWhatIsWritten() {
    c.counter(10_000);
    c.table(new int[] {0, 0, 2000});
    c.origin(new Point(0, 100));
    c.originView().y(c.originView().y() * 3);
    c.greeting("x".repeat(40));
    c.hook(n -> n + 4);
    System.gc();
    assertThat(c.summary()).isEqualTo(12_345);
  }

  @Test
  void aValueThatDoesNotFitChangesNothing() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> c.table(new int[4]))
        .withMessageStartingWith("Globals.table");
    assertThat(c.table()).containsExactly(1, 2, 3);
  }

  interface WritesConstant {
    @Global
    void answer(int value);
  }

  interface ReadsTooMuch {
    @Global
    @Length(4096)
    long[] counter();
  }

  interface CallsVariable {
    int counter();
  }

  @Test
  void aConstantCannotBeWrittenInAnyWay() {
    assertThatThrownBy(() -> library.bind(WritesConstant.class))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining("const");
    assertThatIllegalArgumentException().isThrownBy(() -> c.answerAddress().set(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> c.answerAddress().withCount(1).cast(Byte.class).set((byte) 1));
    assertThatIllegalArgumentException().isThrownBy(() -> c.fixed().y(1));
    assertThat(c.answerAddress().get()).isEqualTo(42);
  }

  @Test
  void aDeclarationThatWouldCrashIsRefused() {
    assertThatThrownBy(() -> library.bind(ReadsTooMuch.class))
        .hasMessageContaining(Machine.IS_WINDOWS ? "has at most" : "has 4 bytes");
    assertThatThrownBy(() -> library.bind(CallsVariable.class)).hasMessageContaining("@Global");
  }

  @Test
  void aWeakSymbolThrowsOnlyIfItIsMissingAndUsed() {
    assertThat(library.has("noSuchFunction")).isFalse();
    assertThat(library.has("summary")).isTrue();
    assertThatThrownBy(c::noSuchFunction)
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("Globals.noSuchFunction");
    assertThatThrownBy(c::noSuchVariable).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void everyUseAfterUnloadingIsAnException() {
    Ptr<Integer> answer = c.answerAddress();
    assertThat(c.summary()).isEqualTo(17);
    session.close();
    assertThatIllegalStateException()
        .isThrownBy(c::summary)
        .withMessageStartingWith("Globals.summary: its library was unloaded");
    assertThatIllegalStateException().isThrownBy(c::counter);
    assertThatIllegalStateException().isThrownBy(() -> c.greeting("x"));
    assertThatIllegalStateException().isThrownBy(answer::get);
  }

  @Test
  void aLibraryCannotBeUnloadedWhileItRuns() {
    c.hook(_ -> {
      assertThatIllegalStateException().isThrownBy(session::close);
      return 100;
    });
    assertThat(c.summary()).isEqualTo(117);
  }
}
