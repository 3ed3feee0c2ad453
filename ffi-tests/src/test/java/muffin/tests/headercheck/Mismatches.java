package muffin.tests.headercheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import muffin.testkit.HeaderCheck;
import muffin.tests.support.CCompiler;
import muffin.tests.support.TestFiles;

/** Runs a check against shapes.h with gcc and with clang, which must agree. */
final class Mismatches {
  private Mismatches() {}

  static HeaderCheck shapes() {
    return HeaderCheck.including("shapes.h")
        .withIncludeFolder(TestFiles.beside(Mismatches.class, "shapes.h").getParent());
  }

  static List<String> of(Class<?> type, String cType) {
    return of(check -> check.verify(type, cType));
  }

  static List<String> of(Class<?> binding) {
    return of(check -> check.verify(binding));
  }

  static List<String> of(Consumer<HeaderCheck> verification) {
    List<String> gcc = of(CCompiler.GCC, verification);
    assertThat(of(CCompiler.CLANG, verification)).as("clang's answer").isEqualTo(gcc);
    return gcc;
  }

  private static List<String> of(CCompiler compiler, Consumer<HeaderCheck> verification) {
    List<String> command = compiler.command();
    try {
      verification.accept(
          shapes()
              .withCompiler(command.getFirst(), command.stream().skip(1).toArray(String[]::new)));
      return List.of();
    } catch (AssertionError mismatches) {
      return mismatches.getMessage().lines().skip(1).map(String::strip).toList();
    }
  }
}
