package muffin.core.loading;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds the names that a misspelt one may have meant. */
final class Spelling {
  private record Match(String name, int distanceIgnoringCase, int distance) {}

  private Spelling() {}

  /** Returns the names that differ in case, or in about a third of the letters, closest first. */
  static List<String> near(String wanted, List<String> names) {
    int limit = Math.clamp(wanted.length() / 3, 1, 4);
    String lower = wanted.toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(name -> Math.abs(name.length() - wanted.length()) <= limit)
        .<Match>mapMulti((name, matches) -> {
          int edits = distance(lower, name.toLowerCase(Locale.ROOT), limit);
          if (edits <= limit) {
            matches.accept(new Match(name, edits, distance(wanted, name, Integer.MAX_VALUE)));
          }
        })
        .sorted(
            Comparator.comparingInt(Match::distanceIgnoringCase)
                .thenComparingInt(Match::distance)
                .thenComparing(Match::name))
        .map(Match::name)
        .toList();
  }

  /** Counts insertions, deletions, changes and swaps of neighbours, but gives up past a limit. */
  private static int distance(String from, String to, int limit) {
    int[] twoBack = new int[to.length() + 1];
    int[] previous = new int[to.length() + 1];
    int[] row = new int[to.length() + 1];
    for (int j = 0; j <= to.length(); j++) {
      previous[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      row[0] = i;
      int least = i;
      for (int j = 1; j <= to.length(); j++) {
        int change = from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1;
        row[j] = Math.min(previous[j - 1] + change, Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          row[j] = Math.min(row[j], twoBack[j - 2] + 1);
        }
        least = Math.min(least, row[j]);
      }
      if (least > limit) {
        return least;
      }
      int[] spare = twoBack;
      twoBack = previous;
      previous = row;
      row = spare;
    }
    return previous[to.length()];
  }
}
