package muffin.compat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * An API as lines of text under each module and type. Most lines are promises to users, which a
 * later API must keep. One that starts with {@link #DEMAND} is a demand on them, which it may not
 * add.
 */
record Api(SortedMap<String, SortedSet<String>> lines) {
  static final String DEMAND = "users must give ";

  /** What follows it on a line is a list of promises, to which a later API may add. */
  static final String TRAITS = " : ";

  static final String OPEN_TO_USERS = "users may extend it";

  static Api parse(String text) {
    SortedMap<String, SortedSet<String>> lines = new TreeMap<>();
    SortedSet<String> section = new TreeSet<>();
    for (String line : text.lines().toList()) {
      if (line.startsWith("  ")) {
        section.add(line.strip());
      } else if (!line.isBlank() && !line.startsWith("#")) {
        section = new TreeSet<>();
        lines.put(line, section);
      }
    }
    return new Api(lines);
  }

  /** What would stop a user's source from compiling, or binary from running, with a later API. */
  List<String> breaksIn(Api later) {
    List<String> breaks = new ArrayList<>();
    for (Map.Entry<String, SortedSet<String>> section : lines.entrySet()) {
      String name = section.getKey();
      Set<String> before = section.getValue();
      Set<String> after = later.lines.get(name);
      if (after == null) {
        breaks.add(name + " is gone");
        continue;
      }
      for (String line : before) {
        if (!line.startsWith(DEMAND) && after.stream().noneMatch(other -> keeps(other, line))) {
          breaks.add(name + " lost: " + line);
        }
      }
      for (String line : after) {
        if (line.startsWith(DEMAND) && before.contains(OPEN_TO_USERS) && !before.contains(line)) {
          breaks.add(name + " gained: " + line);
        }
      }
    }
    return breaks;
  }

  private static boolean keeps(String later, String earlier) {
    List<String> now = List.of(later.split(TRAITS + "|; ", -1));
    List<String> then = List.of(earlier.split(TRAITS + "|; ", -1));
    return now.getFirst().equals(then.getFirst()) && now.containsAll(then);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    lines.forEach((name, section) -> {
      text.append('\n').append(name).append('\n');
      section.forEach(line -> text.append("  ").append(line).append('\n'));
    });
    return text.toString();
  }
}
