package muffin.tests.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Machine;
import muffin.tests.support.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("host")
@Tag("portable")
class MistakesTest {
  @Test
  void eachEndsInAnExceptionOrALogLine() {
    Path library = CCompiler.GCC.compile(MistakesTest.class, "mistakes.c");
    Path unresolved =
        CCompiler.GCC.compileSource(
            "void missing(void); void call(void) { missing(); }",
            // A DLL must name where each symbol comes from: here, a DLL in no folder that is
            // searched.
            Machine.IS_WINDOWS
                ? CCompiler.GCC.compile(MistakesTest.class, "missing.c").toString()
                : "-Wl,-z,lazy");
    Outcome outcome =
        ChildJvm.onModulePath()
            .run(Mistakes.class, library.toString(), unresolved.toString())
            .assertSuccess();
    assertThat(outcome.stdout())
        .isEqualTo(
            """
            exception: ArithmeticException
            null result: IllegalArgumentException
            critical callback: BindingException
            frees itself: returned
            freed stub: returned
            unresolved symbol: LoadException
            const setter: BindingException
            const pointer: IllegalArgumentException
            unloaded binding: IllegalStateException
            unloaded pointer: IllegalStateException
            unloaded symbol: IllegalStateException
            unloaded number: IllegalStateException
            """);
    assertThat(outcome.stderr()).hasLineCount(1).contains("C called Runnable.run after");
  }
}
