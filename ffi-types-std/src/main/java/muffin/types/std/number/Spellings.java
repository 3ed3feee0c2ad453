package muffin.types.std.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reduces the ways to write a C type's name to one. */
public final class Spellings {
  private Spellings() {}

  /**
   * Returns a name's words in their usual order, with no qualifiers, and each star after a space.
   */
  public static String usual(String name) {
    List<String> words = new ArrayList<>();
    int stars = 0;
    int start = 0;
    for (int i = 0; i <= name.length(); i++) {
      char next = i < name.length() ? name.charAt(i) : ' ';
      if (next == '*' || Character.isWhitespace(next)) {
        switch (name.substring(start, i)) {
          case "", "const", "volatile", "restrict" -> {}
          case "bool" -> words.add("_Bool");
          case "complex" -> words.add("_Complex");
          default -> words.add(name.substring(start, i));
        }
        stars += next == '*' ? 1 : 0;
        start = i + 1;
      }
    }
    StringBuilder usual = new StringBuilder(String.join(" ", ordered(words)));
    return usual.repeat(" *", stars).toString();
  }

  /** Returns what a name in its usual spelling points to, or null if it is no pointer. */
  public static @Nullable String target(String usual) {
    return usual.endsWith(" *") ? usual.substring(0, usual.length() - 2) : null;
  }

  private static List<String> ordered(List<String> words) {
    List<String> rest = new ArrayList<>(words);
    List<String> ordered = new ArrayList<>();
    boolean isUnsigned = rest.remove("unsigned");
    boolean isSigned = !isUnsigned && rest.remove("signed");
    boolean isComplex = rest.remove("_Complex");
    while (rest.remove("long")) {
      ordered.add("long");
    }
    if (rest.remove("short")) {
      ordered.add("short");
    }
    if (rest.isEmpty() && (isSigned || isUnsigned || !ordered.isEmpty())) {
      rest.add("int");
    }
    String base = String.join(" ", rest);
    boolean isInteger = base.equals("int") || base.equals("__int128");
    if (ordered.isEmpty() || !base.equals("int")) {
      ordered.add(base);
    }
    if (isUnsigned || (isSigned && !isInteger)) {
      ordered.addFirst(isUnsigned ? "unsigned" : "signed");
    }
    if (isComplex) {
      ordered.add("_Complex");
    }
    return ordered;
  }

  /** Returns the candidate that the fewest edits lead to. */
  static String nearest(String name, List<String> candidates) {
    return Collections.min(
        candidates, Comparator.comparingInt(candidate -> distance(stem(name), stem(candidate))));
  }

  private static String stem(String name) {
    return name.endsWith("_t") ? name.substring(0, name.length() - 2) : name;
  }

  /** Counts the letters to take out and to put in. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int above = row[j];
        row[j] =
            from.charAt(i - 1) == to.charAt(j - 1) ? diagonal : 1 + Math.min(above, row[j - 1]);
        diagonal = above;
      }
    }
    return row[to.length()];
  }
}
