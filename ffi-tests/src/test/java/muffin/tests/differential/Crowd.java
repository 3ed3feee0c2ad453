package muffin.tests.differential;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import muffin.tests.differential.Specimen.Argument;

/**
 * Scalar arguments that use up none, some or all of the registers of each kind. Specimens share a
 * few crowds, because the JDK spins code for each new signature and never frees all of it.
 */
record Crowd(String name, List<Argument> arguments) {
  /** Counts of integers and floats that leave two, one and no registers on each platform. */
  private static final int[][] COUNTS = {
    {1, 0}, {0, 7}, {2, 8}, {3, 5}, {4, 0}, {4, 6}, {5, 4}, {5, 7}, {6, 3}, {7, 6}, {8, 1}, {9, 9}
  };

  static final List<Crowd> ALL = IntStream.range(0, COUNTS.length).mapToObj(Crowd::number).toList();

  private static Crowd number(int number) {
    Generator generator = new Generator(-1 - number, Generator.Odds.MIXED);
    return new Crowd(
        "crowd" + number,
        generator.crowd(COUNTS[number][0], COUNTS[number][1]).stream()
            .map(scalar -> Argument.of(scalar, generator.random()))
            .toList());
  }

  /** Two functions that tell whether a crowd is wrong: as arguments, and next in a va_list. */
  String c() {
    return """
    static int %s_wrong(%s) { return %s; }
    static int %1$s_read(va_list *list) { return %s; }
    """
        .formatted(
            name,
            Argument.each(arguments, ", ", (a, i) -> CDeclarations.spell(a.type()) + " a" + i),
            Argument.each(arguments, " || ", (a, i) -> "a" + i + " != " + a.c()),
            arguments.stream()
                .map(a -> "va_arg(*list, " + ((Scalar) a.type()).promoted() + ") != " + a.c())
                .collect(joining(" || ")));
  }
}
