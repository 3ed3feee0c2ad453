package muffin.tests.differential;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;

/** What became of all the specimens, and what kinds of shape were among them. */
record Tally(List<Entry> entries) {

  /** What became of one. */
  static final class Entry {
    private final int number;
    private final Composite shape;
    private final List<String> mismatches = new ArrayList<>();
    private final Set<String> refusals = new TreeSet<>();
    private String oracle = "";
    private Layout layout = new Layout(Long.MAX_VALUE, 0, Map.of());
    private int comparisons;

    Entry(int number, Composite shape) {
      this.number = number;
      this.shape = shape;
    }

    /** Names what the next comparisons are made with. */
    void against(Object oracle) {
      this.oracle = oracle.toString();
    }

    void measured(Layout byC) {
      layout = byC;
    }

    boolean compare(String what, Object actual, Object expected) {
      comparisons++;
      boolean same = Objects.equals(actual, expected);
      if (!same) {
        mismatches.add(oracle + ", " + what + ": " + actual + ", but should be " + expected);
      }
      return same;
    }

    void failed(Throwable failure) {
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      mismatches.add(oracle + ": " + cause + " at " + cause.getStackTrace()[0]);
    }

    void refused(String reason) {
      refusals.add(reason);
    }

    private boolean hasScalar(Predicate<Scalar> wanted) {
      return shape
          .membersAtAnyDepth()
          .anyMatch(
              m -> !m.unnamed() && m.type().innermost() instanceof Scalar s && wanted.test(s));
    }

    private boolean has(Predicate<Composite> wanted) {
      return shape.withNested().stream().anyMatch(wanted);
    }
  }

  /** Each shape that something was wrong with, the simplest first. */
  List<String> mismatches() {
    return entries.stream()
        .filter(entry -> !entry.mismatches.isEmpty())
        .sorted(Comparator.comparingInt(entry -> CDeclarations.define(entry.shape).length()))
        .map(entry ->
            "\nShape %d:\n%s  %s"
                .formatted(
                    entry.number,
                    CDeclarations.define(entry.shape),
                    String.join("\n  ", entry.mismatches)))
        .toList();
  }

  /** The percentage that was refused as an argument, as a result, or as both. */
  double refused() {
    return percent(entry -> !entry.refusals.isEmpty());
  }

  /** The percentage of each kind. Sizes and alignments are C's. */
  Map<String, Double> mix() {
    Map<String, Double> mix = new LinkedHashMap<>();
    mix.put("16 bytes or less", percent(entry -> entry.layout.size() <= 16));
    mix.put(
        "floats with integers",
        percent(entry ->
            entry.hasScalar(s -> s.sort == Scalar.Sort.FLOATING)
                && entry.hasScalar(s -> s.sort != Scalar.Sort.FLOATING)));
    mix.put("union", percent(entry -> entry.has(Composite::union)));
    mix.put("bitfield", percent(e -> e.shape.membersAtAnyDepth().anyMatch(Member::isBitfield)));
    mix.put("packing", percent(entry -> entry.has(c -> c.packed() || c.pack() != 0)));
    mix.put("aligned to 16", percent(entry -> entry.layout.alignment() == 16));
    return mix;
  }

  private double percent(Predicate<Entry> wanted) {
    return 100.0 * entries.stream().filter(wanted).count() / entries.size();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(
        "%d shapes, %s: %d comparisons, %d shapes with a mismatch, %.2f%% refused%n"
            .formatted(
                entries.size(),
                Generator.describeSeed(),
                entries.stream().mapToLong(entry -> entry.comparisons).sum(),
                mismatches().size(),
                refused()));
    mix().forEach((kind, share) -> text.append("  %5.1f%% %s%n".formatted(share, kind)));
    entries.stream()
        .flatMap(entry -> entry.refusals.stream())
        .collect(groupingBy(reason -> reason, TreeMap::new, counting()))
        .forEach((reason, count) -> text.append("  %5d refused: %s%n".formatted(count, reason)));
    return text.toString();
  }
}
