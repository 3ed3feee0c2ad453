package muffin.header.reading;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import muffin.header.clang.Cursor;
import muffin.header.clang.Token;
import muffin.header.clang.TokenKind;
import org.jspecify.annotations.Nullable;

/**
 * A macro's tokens.
 *
 * @param parameters null unless it is function-like
 */
record Macro(String name, @Nullable List<String> parameters, List<String> body) {
  // A token at the start of a continued line is spelled with the backslash before it.
  private static final Pattern SPLICE = Pattern.compile("\\\\\\s*\n");

  static Macro of(Cursor definition) {
    List<Token> all = definition.tokens();
    List<String> tokens =
        all.stream()
            .filter(token -> token.kind() != TokenKind.COMMENT)
            .map(token -> SPLICE.matcher(token.text()).replaceAll(""))
            .toList();
    // Clang's own answer is "no" for every macro that is undefined later.
    boolean takesArguments =
        tokens.size() > 1
            && tokens.get(1).equals("(")
            && all.get(0).end().offset() == all.get(1).start().offset();
    if (!takesArguments) {
      return new Macro(definition.name(), null, tokens.stream().skip(1).toList());
    }
    int end = tokens.indexOf(")");
    return new Macro(
        definition.name(),
        tokens.subList(2, end).stream().filter(token -> !token.equals(",")).toList(),
        tokens.subList(end + 1, tokens.size()));
  }

  /** Tells whether it may stand for something other than literals. */
  boolean hasNames() {
    return body.stream()
        .anyMatch(token -> token.equals("{") || Character.isJavaIdentifierStart(token.charAt(0)));
  }

  /** Returns f, if all that this macro does is to call f with its own arguments in order. */
  Optional<String> forwardsTo() {
    if (parameters == null) {
      return Optional.empty();
    }
    List<String> call = body;
    while (call.size() > 2 && call.getFirst().equals("(") && call.getLast().equals(")")) {
      call = call.subList(1, call.size() - 1);
    }
    if (call.size() < 3 || parameters.contains(call.getFirst())) {
      return Optional.empty();
    }
    String arguments = String.join(" ", call.subList(1, call.size()));
    String expected =
        parameters.stream()
            .map(Pattern::quote)
            .map(name -> "(" + name + "|\\( " + name + " \\)) ")
            .collect(Collectors.joining(", ", "\\( ", "\\)"));
    return Optional.of(call.getFirst()).filter(_ -> arguments.matches(expected));
  }
}
