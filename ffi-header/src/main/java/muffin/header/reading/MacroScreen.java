package muffin.header.reading;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import muffin.header.clang.Cursor;
import muffin.header.clang.Token;

/**
 * Picks out the macros that clang must not be asked to evaluate: those that would derail its parse
 * of the next ones, and those whose value would change from run to run.
 */
final class MacroScreen {
  private static final Set<String> STATEMENT_TOKENS = Set.of("{", "}", "<%", "%>", ";", "_Pragma");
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
  private static final String NOT_AN_EXPRESSION = "it is not an expression";

  private final Map<String, Cursor> macros;
  private final Map<String, Optional<String>> verdicts = new HashMap<>();

  MacroScreen(Map<String, Cursor> macros) {
    this.macros = macros;
  }

  /** Returns why a macro is no constant, if its tokens show that. */
  Optional<String> objection(Cursor macro) {
    if (macro.isFunctionLikeMacro()) {
      return Optional.of("it takes arguments");
    }
    return macro.tokens().size() == 1 ? Optional.of("it has no value") : verdict(macro.name());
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
      verdicts.put(name, scan(macro));
    }
    return Objects.requireNonNull(verdicts.get(name));
  }

  private Optional<String> scan(Cursor macro) {
    int depth = 0;
    for (Token token : macro.tokens()) {
      String text = token.text();
      depth +=
          switch (text) {
            case "(", "[" -> 1;
            case ")", "]" -> -1;
            default -> 0;
          };
      Optional<String> objection =
          depth < 0 || STATEMENT_TOKENS.contains(text)
              ? Optional.of(NOT_AN_EXPRESSION)
              : verdict(text);
      if (objection.isPresent()) {
        return objection;
      }
    }
    return depth == 0 ? Optional.empty() : Optional.of(NOT_AN_EXPRESSION);
  }
}
