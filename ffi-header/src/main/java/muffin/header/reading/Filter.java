package muffin.header.reading;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import muffin.header.model.BadInputException;
import muffin.header.model.Glob;

/**
 * The user's patterns for names or for files. {@code *} is any text and {@code ?} one character.
 */
public final class Filter {
  private final String option;
  private final Map<String, Pattern> patterns = new LinkedHashMap<>();
  private final Set<String> matched = new HashSet<>();

  private Filter(String option, String prefix, List<String> globs) {
    this.option = option;
    for (String glob : globs) {
      patterns.put(glob, Pattern.compile(prefix + Glob.regex(glob)));
    }
  }

  /** Returns a filter that matches whole names. */
  public static Filter ofNames(String option, List<String> globs) {
    return new Filter(option, "", globs);
  }

  /** Returns a filter that matches the last parts of a path. */
  public static Filter ofFiles(String option, List<String> globs) {
    return new Filter(option, "(?:.*/)?", globs);
  }

  boolean isEmpty() {
    return patterns.isEmpty();
  }

  boolean matches(String text) {
    List<String> globs =
        patterns.entrySet().stream()
            .filter(entry -> entry.getValue().matcher(text).matches())
            .map(Map.Entry::getKey)
            .toList();
    matched.addAll(globs);
    return !globs.isEmpty();
  }

  /** Refuses a pattern that has matched nothing, which is most likely mistyped. */
  void checkAllMatched() {
    for (String glob : patterns.keySet()) {
      if (!matched.contains(glob)) {
        throw new BadInputException(
            option
                + " "
                + glob
                + " matches nothing. In a pattern, * stands for any text and ? for one character.");
      }
    }
  }
}
