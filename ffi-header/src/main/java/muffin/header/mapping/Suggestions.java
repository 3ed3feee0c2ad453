package muffin.header.mapping;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** A starting hints file, in which every line is a comment until the user makes it a hint. */
public final class Suggestions {
  private static final String INTRODUCTION =
      """
      ## Hints that the names and attributes of the header suggest. None applies until you remove
      ## its "#", so check each against the library's manual. A name may be a pattern, as in lib_*.out.

      """;

  private final Map<String, Map<String, String>> lines = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();

  Suggestions() {}

  /** A word that the name already has keeps its first value. */
  void add(String name, String words, String reason) {
    Map<String, String> line = lines.computeIfAbsent(name, _ -> new LinkedHashMap<>());
    for (String word : words.split(" ", -1)) {
      String key = word.replaceFirst("=.*", "=");
      if (line.keySet().stream().noneMatch(known -> known.replaceFirst("=.*", "=").equals(key))) {
        line.put(word, reason);
      }
    }
  }

  void remark(String text) {
    remarks.add(text);
  }

  /** Returns the text of the file. */
  public String text() {
    StringBuilder text = new StringBuilder(INTRODUCTION);
    lines.forEach((name, words) ->
        text.append(
            "# %-40s %-24s # %s\n"
                .formatted(
                    name,
                    String.join(" ", words.keySet()),
                    String.join("; ", new LinkedHashSet<>(words.values())))));
    text.append(remarks.isEmpty() ? "" : "\n");
    remarks.forEach(remark -> text.append("## ").append(remark).append('\n'));
    return text.toString();
  }
}
