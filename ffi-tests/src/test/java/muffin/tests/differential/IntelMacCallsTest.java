package muffin.tests.differential;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import muffin.tests.differential.Data.Composite;
import muffin.tests.support.CCompiler;
import muffin.tests.support.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Muffin calls on an Intel Mac as it does on Linux, where calls are run. So clang must lower each
 * function in the same way for both, but for the unions that Muffin refuses on the Mac.
 */
@Tag("host")
class IntelMacCallsTest {
  private static final int SHAPES = Math.max(2000, Integer.getInteger("muffin.shapes", 0));

  @Test
  void clangPassesEveryShapeAsOnLinuxButAUnionWithALongDouble() {
    List<Composite> shapes =
        IntStream.range(0, SHAPES)
            .mapToObj(number -> new Generator(number, Generator.Odds.MIXED).shape())
            .filter(shape -> shape.withNested().stream().noneMatch(IntelMacCallsTest::isRefused))
            .toList();
    String source =
        shapes.stream()
            .map(shape ->
                CDeclarations.define(shape)
                    + "%1$s %2$s_f(%1$s a, char c, int i, %1$s b, float f, %1$s last, ...) { return a; }\n"
                        .formatted(CDeclarations.spell(shape), shape.name()))
            .collect(joining("", CDeclarations.PRELUDE, ""));
    assertThat(signatures(source, "x86_64-apple-macos11"))
        .hasSize(shapes.size())
        .isEqualTo(signatures(source, "x86_64-linux-gnu"));
  }

  @Test
  void thatUnionDiffers() {
    String source = "union u { long double wide; int narrow; }; void f(union u value) {}";
    assertThat(signatures(source, "x86_64-apple-macos11"))
        .isNotEqualTo(signatures(source, "x86_64-linux-gnu"));
  }

  private static boolean isRefused(Composite shape) {
    return shape.union()
        && shape.membersAtAnyDepth().anyMatch(m -> m.type().innermost() == Scalar.LONG_DOUBLE);
  }

  private static List<String> signatures(String source, String target) {
    List<String> command = new ArrayList<>(CCompiler.CLANG.command());
    command.addAll(List.of("--target=" + target, "-w", "-S", "-emit-llvm", "-o", "-", "-xc", "-"));
    return Outcome.of(new ProcessBuilder(command), source, Duration.ofMinutes(5))
        .assertSuccess()
        .stdout()
        .lines()
        .filter(line -> line.startsWith("define "))
        .map(line -> line.replace("dso_local ", "").replaceFirst(" #\\d+ \\{$", ""))
        .toList();
  }
}
