package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muffin.header.clang.Clang;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.Unit;

/** Asks clang questions, each as a declaration on a line of its own after the headers. */
final class Probes {
  private static final String PREFIX = "__muffin_";

  private final StringBuilder source;
  private final Map<String, Integer> lines = new HashMap<>();
  private final Map<String, Cursor> answers = new HashMap<>();
  private final Map<Integer, String> errors = new HashMap<>();
  private final List<Cursor> others = new ArrayList<>();
  private int line;

  Probes(String includes) {
    source =
        new StringBuilder(includes)
            .append("#define __muffin_quote(...) #__VA_ARGS__\n")
            .append("#define __muffin_expand(...) __muffin_quote(__VA_ARGS__)\n");
    line = (int) source.toString().lines().count();
  }

  /** Adds the declaration of a name that is made from the key. It goes between the two texts. */
  void ask(String key, String before, String after) {
    if (!lines.containsKey(key)) {
      lines.put(key, ++line);
      source.append(before).append(' ').append(PREFIX).append(key).append(after).append(";\n");
    }
  }

  /** Asks what a macro expands to, as a string. */
  void askExpansion(String key, String macro) {
    ask(key, "const char *", " = __muffin_expand(" + macro + ")");
  }

  /** Parses the headers again. The answers last until the unit is closed. */
  Unit parse(Clang clang, List<String> arguments, boolean withBodies) {
    Unit unit = clang.parse(source.toString(), arguments, withBodies);
    unit.errors().forEach(error -> errors.putIfAbsent(error.line(), error.text()));
    for (Cursor cursor : unit.topLevel()) {
      CursorKind kind = cursor.kind();
      if ((kind == CursorKind.VARIABLE || kind == CursorKind.FUNCTION)
          && cursor.name().startsWith(PREFIX)) {
        answers.put(cursor.name().substring(PREFIX.length()), cursor);
      } else {
        others.add(cursor);
      }
    }
    return unit;
  }

  /** Returns the top level of the headers themselves. */
  List<Cursor> topLevel() {
    return others;
  }

  /** Returns the declaration, if it was asked for and clang accepts it. */
  Optional<Cursor> answer(String key) {
    return error(key).isPresent() ? Optional.empty() : Optional.ofNullable(answers.get(key));
  }

  Optional<String> error(String key) {
    return Optional.ofNullable(lines.get(key)).map(errors::get);
  }
}
