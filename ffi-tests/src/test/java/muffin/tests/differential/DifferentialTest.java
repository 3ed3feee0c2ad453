package muffin.tests.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.Map;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import muffin.api.shape.Platform;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;
import muffin.tests.support.Machine;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Declares generated structs and unions in C and in Java source, and compares what Muffin does with
 * what gcc and clang do. {@code scripts/differential} runs it at length.
 */
@Tag("portable")
class DifferentialTest {
  private static final int SHAPES = Integer.getInteger("muffin.shapes", 300);
  private static final int BATCH = 150;

  /** As MinGW, clang 14 does not pack bitfields, which both gcc and Microsoft's compiler do. */
  private static final List<CCompiler> COMPILERS =
      Machine.IS_WINDOWS ? List.of(CCompiler.GCC) : List.of(CCompiler.values());

  private static Tally tally;

  @BeforeAll
  static void tryEveryShape() {
    tally =
        new Tally(
            IntStream.range(0, SHAPES)
                .boxed()
                .gather(Gatherers.windowFixed(BATCH))
                .toList()
                .parallelStream()
                .flatMap(numbers -> tryBatch(numbers).stream())
                .toList());
    IO.print(tally);
  }

  @Test
  void layoutsBytesAndCallsAgreeWithBothCompilers() {
    assertThat(tally.mismatches().stream().limit(5)).as("%s", tally).isEmpty();
  }

  @Test
  void fewShapesAreRefused() {
    int percent = Machine.IS_WINDOWS ? 7 : 1;
    assertThat(tally.refused()).as("%s", tally).isLessThan(percent + sampleError(percent));
  }

  @Test
  void theShapesAreOfEveryHardKind() {
    Map<String, Double> least =
        Map.of(
            "16 bytes or less", 50.0,
            "floats with integers", 33.4,
            "union", 10.0,
            "bitfield", 10.0,
            "packing", 10.0,
            "aligned to 16", 10.0);
    least.forEach((kind, share) ->
        assertThat(tally.mix().get(kind)).as(kind).isGreaterThan(share - sampleError(share)));
  }

  /** Three standard errors of a percentage in a short run. A full run gets no allowance. */
  private static double sampleError(double percent) {
    return SHAPES >= 10_000 ? 0 : 3 * Math.sqrt(percent * (100 - percent) / SHAPES);
  }

  private static List<Tally.Entry> tryBatch(List<Integer> numbers) {
    List<Specimen> specimens = numbers.stream().map(Specimen::number).toList();
    List<Tally.Entry> entries =
        IntStream.range(0, numbers.size())
            .mapToObj(i -> new Tally.Entry(numbers.get(i), specimens.get(i).shape()))
            .toList();
    try (Batch batch = new Batch(specimens)) {
      for (CCompiler compiler : COMPILERS) {
        try (Arena arena = Arena.ofConfined()) {
          Library library = Library.load(batch.compileWith(compiler), arena);
          check(
              compiler,
              specimens,
              entries,
              (specimen, entry) -> new Trial(specimen, batch, library, entry).run());
        }
      }
      for (Platform platform : Platform.values()) {
        TypeRegistry registry = TypeRegistry.standard().on(platform);
        Map<String, Layout> layouts =
            Layout.fromClang(platform, specimens.stream().map(Specimen::shape).toList());
        check(
            platform,
            specimens,
            entries,
            (specimen, entry) ->
                entry.compare(
                    "layout",
                    Layout.of(batch.typeOf(specimen, registry).shape()),
                    layouts.get(specimen.name())));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // A long run shows its progress, and a crash in C loses nothing that was found before.
    List<String> mismatches = new Tally(entries).mismatches();
    IO.println(
        "Shapes %d to %d: %d with a mismatch%s"
            .formatted(
                numbers.getFirst(),
                numbers.getLast(),
                mismatches.size(),
                String.join("", mismatches)));
    return entries;
  }

  private interface Check {
    void run(Specimen specimen, Tally.Entry entry) throws ReflectiveOperationException;
  }

  private static void check(
      Object oracle, List<Specimen> specimens, List<Tally.Entry> entries, Check check) {
    for (int i = 0; i < specimens.size(); i++) {
      entries.get(i).against(oracle);
      try {
        check.run(specimens.get(i), entries.get(i));
      } catch (ReflectiveOperationException | RuntimeException e) {
        if (e instanceof BindingException && e.getMessage().contains(Layout.REFUSAL)) {
          entries.get(i).refused(Layout.REFUSAL + " differently");
        } else {
          entries.get(i).failed(e);
        }
      }
    }
  }
}
