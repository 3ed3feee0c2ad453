package muffin.header.hints;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import muffin.header.model.BadInputException;

/** A hints file: on each line a name and words about it. Every line must be used. */
public final class Hints {
  private final Map<String, Hint> hints = new LinkedHashMap<>();
  private final Set<String> asked = new LinkedHashSet<>();

  private Hints() {}

  public static Hints none() {
    return new Hints();
  }

  public static Hints read(Path file) {
    String text;
    try {
      text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new BadInputException("cannot read the hints file " + file + ": " + e, e);
    }
    Hints hints = new Hints();
    int number = 0;
    for (String line : text.replace("\uFEFF", "").lines().toList()) {
      number++;
      String content = line.replaceFirst("#.*", "").replaceAll("\\s*=\\s*", "=").strip();
      if (!content.isEmpty()) {
        hints.add(file + ":" + number, List.of(content.split("\\s+", -1)));
      }
    }
    return hints;
  }

  private void add(String line, List<String> fields) {
    String name = fields.getFirst();
    Hint hint = new Hint(line + ": " + name, new EnumMap<>(Word.class));
    if (fields.size() == 1) {
      throw hint.error(
          "the line says nothing. Follow the name with any of " + List.of(Word.values()) + ".");
    }
    for (String field : fields.subList(1, fields.size())) {
      String[] parts = field.split("=", 2);
      String value = parts.length == 2 ? parts[1] : "";
      Word word =
          Stream.of(Word.values())
              .filter(known -> known.toString().equals(parts[0]))
              .findFirst()
              .orElseThrow(() ->
                  hint.error(
                      "\""
                          + parts[0]
                          + "\" is not a hint. The hints are "
                          + List.of(Word.values())
                          + "."));
      if (word.takesValue == value.isEmpty()) {
        throw hint.error("write " + word + (word.takesValue ? "=VALUE" : " with no value"));
      }
      if (hint.words().put(word, value) != null) {
        throw hint.error(word + " is given twice");
      }
    }
    Hint earlier = hints.putIfAbsent(name, hint);
    if (earlier != null) {
      throw hint.error(
          "it already has a line (" + earlier.place() + "). Put all its hints on one.");
    }
  }

  /** Returns the hint for a function. */
  public Hint of(String name) {
    asked.add(name);
    return hints.getOrDefault(name, Hint.NONE);
  }

  /** Returns the hint for a parameter, result or member, which may go by several names. */
  public Hint of(List<String> owners, String... members) {
    for (String owner : owners) {
      for (String member : members) {
        Hint hint = owner.isEmpty() || member.isEmpty() ? Hint.NONE : of(owner + "." + member);
        if (!hint.words().isEmpty()) {
          return hint;
        }
      }
    }
    return Hint.NONE;
  }

  /** Refuses the lines about names that the binding does not have. */
  public void checkAllUsed() {
    StringJoiner problems = new StringJoiner("\n");
    hints.forEach((name, hint) -> {
      if (!asked.contains(name)) {
        String owner = name.replaceFirst("\\..*", "") + ".";
        List<String> siblings = asked.stream().filter(known -> known.startsWith(owner)).toList();
        problems.add(
            hint.place()
                + ": the binding has no such name. "
                + (siblings.isEmpty()
                    ? "Check its spelling, and that it is neither filtered out nor skipped."
                    : "It has " + String.join(", ", siblings) + "."));
      }
    });
    if (problems.length() > 0) {
      throw new BadInputException(problems.toString());
    }
  }
}
