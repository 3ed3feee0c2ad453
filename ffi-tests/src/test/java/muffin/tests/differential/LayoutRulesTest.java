package muffin.tests.differential;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.Platform;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;
import muffin.tests.differential.Data.Row;
import muffin.tests.support.CCompiler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The layout rules alone, on shapes that are thick with bitfields, packing and alignment. */
@Tag("portable")
class LayoutRulesTest {
  private static final List<Composite> SHAPES =
      IntStream.range(0, Integer.getInteger("muffin.shapes", 3000))
          .mapToObj(number -> new Generator(number, Generator.Odds.DENSE).shape())
          .toList();

  @ParameterizedTest
  @EnumSource
  void everyPlatformIsLaidOutAsClangDoes(Platform platform) {
    Map<String, Layout> layouts = Layout.fromClang(platform, SHAPES);
    assertAgreement(platform, shape -> layouts.get(shape.name()));
  }

  @Test
  @Tag("unix")
  void thisPlatformIsLaidOutAsGccDoes() {
    Map<String, Layout> layouts = fromGcc(SHAPES);
    assertAgreement(Platform.current(), shape -> layouts.get(shape.name()));
  }

  @Test
  @Tag("unix")
  void aBitfieldThatTheTwoCompilersPlaceDifferentlyIsRefused() {
    List<Member> members =
        List.of(
            new Member("a", Scalar.INT, 9, false, 0), new Member("b", Scalar.INT, 23, false, 1));
    Composite shape = new Composite("disputed", false, members, 0, false, 0, 0);
    long gcc = fromGcc(List.of(shape)).get("disputed").bitOffsets().get("b");
    long clang =
        Layout.fromClang(Platform.current(), List.of(shape)).get("disputed").bitOffsets().get("b");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> shape(shape, Platform.current()))
        .withMessageContaining("bitfield b differently: at bit %d and at bit %d.", gcc, clang);
  }

  @SuppressWarnings("restricted")
  private static Map<String, Layout> fromGcc(List<Composite> shapes) {
    String source =
        shapes.stream()
            .map(shape -> CDeclarations.define(shape) + LayoutProbes.source(shape))
            .collect(joining("", CDeclarations.PRELUDE, ""));
    Path library = CCompiler.GCC.compileSource(source, "-w", "-Wno-packed-bitfield-compat");
    try (Arena arena = Arena.ofConfined()) {
      SymbolLookup symbols = SymbolLookup.libraryLookup(library, arena);
      return shapes.stream()
          .collect(toMap(Composite::name, shape -> LayoutProbes.read(shape, symbols::findOrThrow)));
    }
  }

  private static void assertAgreement(Platform platform, Function<Composite, Layout> compiler) {
    List<String> mismatches = new ArrayList<>();
    int refused = 0;
    for (Composite shape : SHAPES) {
      Layout ours;
      try {
        ours = Layout.of(shape(shape, platform));
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageStartingWith(Layout.REFUSAL);
        refused++;
        continue;
      }
      Layout theirs = compiler.apply(shape);
      if (!ours.equals(theirs)) {
        mismatches.add("\n" + CDeclarations.define(shape) + "Muffin: " + ours + "\nC: " + theirs);
      }
    }
    assertThat(mismatches.stream().sorted(Comparator.comparingInt(String::length)).limit(8))
        .as("the shortest of %d mismatches, %s", mismatches.size(), Generator.describeSeed())
        .isEmpty();
    assertThat(refused).as("refusals").isLessThanOrEqualTo(5 + SHAPES.size() / 40);
  }

  private static Shape shape(Data data, Platform platform) {
    return switch (data) {
      case Scalar scalar -> scalar(scalar, platform);
      case Row row -> ArrayShape.of(shape(row.element(), platform), row.length());
      case Composite c -> {
        List<MemberDeclaration> members =
            c.members().stream()
                .map(m ->
                    new MemberDeclaration(
                        m.name(), shape(m.type(), platform), m.bits(), m.aligned(), m.unnamed()))
                .toList();
        LayoutRules rules = new LayoutRules(platform, c.packed(), c.pack(), c.aligned());
        yield c.union()
            ? StructShape.union(c.name(), members, rules)
            : StructShape.struct(c.name(), members, rules);
      }
    };
  }

  /** Only its size and alignment bear on a layout. */
  private static Shape scalar(Scalar scalar, Platform platform) {
    boolean windows = platform == Platform.WINDOWS_X64;
    int size =
        switch (scalar) {
          case LONG -> windows ? 4 : 8;
          case LONG_DOUBLE -> windows || platform == Platform.MACOS_AARCH64 ? 8 : 16;
          default -> scalar.bytes;
        };
    Shape shape = ScalarShape.of(scalar.c, ScalarShape.Kind.SIGNED, size);
    boolean pair = scalar == Scalar.COMPLEX || scalar == Scalar.COMPLEX_FLOAT;
    return pair ? shape.withAlignment(size / 2) : shape;
  }
}
