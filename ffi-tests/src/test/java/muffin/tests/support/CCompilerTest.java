package muffin.tests.support;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("portable")
class CCompilerTest {
  @ParameterizedTest
  @EnumSource
  void aFileBesideTheTestBecomesALibraryThatThisJvmCanCall(CCompiler compiler) throws Throwable {
    assertThat(sum(compiler.compile(getClass(), "sum.c"), 40, 2)).isEqualTo(42);
  }

  @Test
  void theSameTextIsCompiledOnceForEachSetOfFlags() throws Throwable {
    String source = "int sum(int a, int b) { return a + b + BIAS; }";
    Path library = CCompiler.GCC.compileSource(source, "-DBIAS=1");

    assertThat(CCompiler.GCC.compileSource(source, "-DBIAS=1")).isEqualTo(library);
    assertThat(sum(library, 0, 0)).isEqualTo(1);
    assertThat(sum(CCompiler.GCC.compileSource(source, "-DBIAS=2"), 0, 0)).isEqualTo(2);
  }

  @Test
  void aCompileErrorFailsTheTestWithTheCompilersMessage() {
    assertThatThrownBy(() -> CCompiler.GCC.compileSource("#error out of muffins"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("out of muffins");
  }

  @SuppressWarnings("restricted")
  private static int sum(Path library, int a, int b) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      return (int)
          Linker.nativeLinker()
              .downcallHandle(
                  SymbolLookup.libraryLookup(library, arena).findOrThrow("sum"),
                  FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT))
              .invokeExact(a, b);
    }
  }
}
