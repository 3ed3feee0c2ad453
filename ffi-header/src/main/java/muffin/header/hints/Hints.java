package muffin.header.hints;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import muffin.header.model.BadInputException;
import muffin.header.model.Glob;
import org.jspecify.annotations.Nullable;

/**
 * The user's hints. The lines that match a name add up: an exact name wins over a pattern, and a
 * later pattern over an earlier. A pattern is passed over where it cannot apply, but every line
 * must apply somewhere.
 */
public final class Hints {
  /** The result, as a member of its function. */
  public static final String RETURN = "return";

  private static final int MOST_PATTERNS_COMBINED = 8;

  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Line> exact = new HashMap<>();
  private final List<Line> patterns = new ArrayList<>();
  private final Set<String> asked = new LinkedHashSet<>();

  private static final class Line {
    final String name;
    final Hint hint;
    final Predicate<String> owner;
    final @Nullable Predicate<String> member;
    final Set<String> appliedTo = new HashSet<>();
    @Nullable String refusal;

    Line(String name, Hint hint) {
      this.name = name;
      this.hint = hint;
      String[] parts = name.split("\\.", 2);
      owner = Glob.matcher(parts[0]);
      member =
          parts.length == 1
              ? null
              : parts[1].equals(RETURN)
                  ? RETURN::equals
                  : Glob.matcher(parts[1]).and(text -> !text.equals(RETURN));
    }

    boolean matches(List<String> owners, List<String> members) {
      return (member == null ? members.isEmpty() : members.stream().anyMatch(member))
          && owners.stream().anyMatch(owner);
    }
  }

  private Hints(List<Map.Entry<String, Hint>> hints) {
    hints.forEach(entry -> {
      String name = entry.getKey();
      Hint hint = entry.getValue();
      Line line = new Line(name, hint);
      lines.add(line);
      if (hint.isFromGlob()) {
        patterns.addFirst(line);
      } else {
        exact.put(name, line);
      }
    });
  }

  public static Hints none() {
    return new Hints(List.of());
  }

  public static Hints read(Path file) {
    return new Hints(HintsFile.read(file));
  }

  /** Returns the values that any line gives a word. */
  public List<String> values(Word word) {
    return lines.stream()
        .filter(line -> line.hint.has(word))
        .map(line -> line.hint.value(word))
        .toList();
  }

  /** Returns the strongest line that gives a name this word, without counting it as applied. */
  public Optional<Hint> find(String name, Word word) {
    return find(List.of(name), List.of(), word);
  }

  /** Does the same for a parameter, result or member. */
  public Optional<Hint> find(List<String> owners, List<String> members, Word word) {
    return matching(owners, members).stream()
        .map(line -> line.hint)
        .filter(hint -> hint.has(word))
        .findFirst();
  }

  /** Does the same as the other {@code apply} for a function or a type. */
  public <T> T apply(List<String> names, Function<Hint, T> use) {
    return apply(names, List.of(), use);
  }

  /**
   * Returns what {@code use} makes of the most hints that it accepts for a parameter, result or
   * member, which may go by several names. It refuses one by throwing {@link Hint#error}.
   */
  public <T> T apply(List<String> owners, List<String> members, Function<Hint, T> use) {
    if (lines.isEmpty()) {
      return use.apply(Hint.NONE);
    }
    List<String> names = names(owners, members);
    asked.addAll(names);
    List<Line> matching = matching(owners, members);
    // The strongest line is the highest bit, so it is the last to be left out.
    for (int chosen = (1 << matching.size()) - 1; chosen > 0; chosen--) {
      List<Line> used = new ArrayList<>();
      Hint hint = Hint.NONE;
      for (int i = 0; i < matching.size(); i++) {
        if ((chosen >> (matching.size() - 1 - i) & 1) == 1) {
          used.add(matching.get(i));
          hint = hint.over(matching.get(i).hint);
        }
      }
      try {
        T result = use.apply(hint.without(Word.PLAIN));
        used.forEach(line -> line.appliedTo.add(names.getFirst()));
        return result;
      } catch (BadInputException refusal) {
        Line line = used.getFirst();
        if (used.size() == 1 && line.refusal == null) {
          line.refusal =
              refusal.getMessage()
                  + (hint.isFromGlob()
                      ? " (That is for " + names.getFirst() + "; the pattern applies nowhere.)"
                      : "");
        }
      }
    }
    return use.apply(Hint.NONE);
  }

  private static List<String> names(List<String> owners, List<String> members) {
    return owners.stream()
        .filter(owner -> !owner.isEmpty())
        .flatMap(owner ->
            members.isEmpty()
                ? Stream.of(owner)
                : members.stream()
                    .filter(member -> !member.isEmpty())
                    .map(member -> owner + "." + member))
        .distinct()
        .toList();
  }

  /** Returns the lines from the strongest to the weakest, or to the first that says "plain". */
  private List<Line> matching(List<String> owners, List<String> members) {
    List<String> names = lines.isEmpty() ? List.of() : names(owners, members);
    List<Line> matching = new ArrayList<>();
    if (!names.isEmpty()) {
      names.stream().map(exact::get).filter(Objects::nonNull).forEach(matching::add);
      patterns.stream().filter(line -> line.matches(owners, members)).forEach(matching::add);
    }
    int count = 0;
    while (count < Math.min(matching.size(), MOST_PATTERNS_COMBINED)) {
      if (matching.get(count++).hint.has(Word.PLAIN)) {
        break;
      }
    }
    return matching.subList(0, count);
  }

  /** Returns a line for each pattern, which says how often it applied. */
  public List<String> reach() {
    return patterns.reversed().stream()
        .map(line -> line.hint.place() + " applies to " + line.appliedTo.size())
        .toList();
  }

  /** Refuses the lines that applied to nothing. */
  public void checkAllUsed() {
    StringJoiner problems = new StringJoiner("\n");
    for (Line line : lines) {
      if (line.appliedTo.isEmpty()) {
        problems.add(line.refusal != null ? line.refusal : unknown(line));
      }
    }
    if (problems.length() > 0) {
      throw new BadInputException(problems.toString());
    }
  }

  private String unknown(Line line) {
    String owner = line.name.replaceFirst("\\..*", "") + ".";
    List<String> siblings =
        asked.stream().filter(known -> known.startsWith(owner)).sorted().toList();
    return line.hint.place()
        + (line.hint.isFromGlob()
            ? ": the pattern matches nothing in the binding. "
            : ": the binding has no such name. ")
        + (siblings.isEmpty()
            ? "Check its spelling, and that it is neither filtered out nor skipped."
            : "It has " + String.join(", ", siblings) + ".");
  }
}
