package muffin.header.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import muffin.header.clang.Cursor;

/**
 * Picks out the macros that clang must not be asked to evaluate: those that would derail its parse
 * of the next ones, and those whose value would change from run to run.
 */
final class MacroScreen {
  static final String NOT_AN_EXPRESSION = "it is not an expression";

  private static final Set<String> STATEMENT_TOKENS = Set.of("<%", "%>", ";", "_Pragma");
  private static final Set<String> CHANGING =
      Set.of(
          "__DATE__",
          "__TIME__",
          "__TIMESTAMP__",
          "__FILE__",
          "__FILE_NAME__",
          "__BASE_FILE__",
          "__LINE__",
          "__COUNTER__",
          "__INCLUDE_LEVEL__");
  private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}");

  private final Map<String, Cursor> macros;
  private final Map<String, Optional<String>> verdicts = new HashMap<>();

  MacroScreen(Map<String, Cursor> macros) {
    this.macros = macros;
  }

  /** Returns why a macro is no constant, if its tokens show that. */
  Optional<String> objection(Macro macro) {
    if (macro.parameters() != null) {
      return Optional.of("it takes arguments");
    }
    return macro.body().isEmpty() ? Optional.of("it has no value") : verdict(macro.name());
  }

  private Optional<String> verdict(String name) {
    if (CHANGING.contains(name)) {
      return Optional.of("it depends on " + name);
    }
    Cursor macro = macros.get(name);
    if (macro == null) {
      return Optional.empty();
    }
    // The first entry ends the recursion of a macro that names itself.
    if (verdicts.putIfAbsent(name, Optional.empty()) == null) {
      verdicts.put(name, scan(Macro.of(macro)));
    }
    return Objects.requireNonNull(verdicts.get(name));
  }

  private Optional<String> scan(Macro macro) {
    Deque<String> awaited = new ArrayDeque<>();
    for (String token : macro.body()) {
      if (CLOSERS.containsKey(token)) {
        awaited.push(CLOSERS.get(token));
      }
      Optional<String> objection =
          STATEMENT_TOKENS.contains(token)
                  || (CLOSERS.containsValue(token) && !token.equals(awaited.poll()))
              ? Optional.of(NOT_AN_EXPRESSION)
              : verdict(token);
      if (objection.isPresent()) {
        return objection;
      }
    }
    return awaited.isEmpty() ? Optional.empty() : Optional.of(NOT_AN_EXPRESSION);
  }
}
