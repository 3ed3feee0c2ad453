package muffin.header.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.TypeKind;

/**
 * Writes the C functions that give a symbol to what has none. They hold only names and clang's own
 * spellings of types, so no comment or string of a header gets into them.
 */
final class Wrappers {
  private static final Pattern NULLABILITY =
      Pattern.compile(" ?\\b_(Nonnull|Nullable|Null_unspecified)\\b");
  private static final Pattern UNSPEAKABLE = Pattern.compile("\\[[^]\\d]|\\((unnamed|anonymous)");

  private Wrappers() {}

  /** The testkit's {@code HeaderCheck} knows these two prefixes. */
  static String functionSymbol(String name) {
    return "muffin_shim_" + name;
  }

  static String macroSymbol(String name) {
    return "muffin_macro_" + name;
  }

  static String ofFunction(Cursor function) {
    String name = function.name();
    // A plain inline function has no definition of its own until a file declares it extern.
    String definition =
        function.isStatic() ? "" : "extern __typeof__(" + name + ") (" + name + "); ";
    ClangType type = function.type();
    if (type.isVariadic()) {
      return definition
          + "MUFFIN_EXPORT __typeof__(%s) %s __attribute__((alias(\"%s\")));"
              .formatted(name, functionSymbol(name), name);
    }
    return definition + wrapper(functionSymbol(name), type, "(" + name + ")" + arguments(type));
  }

  static String ofMacro(Macro macro, ClangType signature) {
    return wrapper(
        macroSymbol(macro.name()),
        signature,
        macro.name()
            + (macro.parameters() == null && signature.parameters().isEmpty()
                ? ""
                : arguments(signature)));
  }

  /** Returns a function that returns a value, or what an initializer makes. */
  static String ofValue(String name, ClangType type) {
    return wrapper(macroSymbol(name), type, "void", name);
  }

  /** Returns the functions and variables that a definition needs from a library. */
  static Set<Cursor> needs(Cursor function) {
    Set<Cursor> seen = new HashSet<>();
    Set<Cursor> needs = new LinkedHashSet<>();
    Deque<Cursor> pending = new ArrayDeque<>(List.of(function));
    while (!pending.isEmpty()) {
      Cursor next = pending.remove().definition();
      if (!seen.add(next)
          || !(next.kind() == CursorKind.FUNCTION || next.kind() == CursorKind.VARIABLE)) {
        continue;
      }
      if (next.isDefinition() || next.isStatic()) {
        pending.addAll(next.references());
      } else if (!next.name().startsWith("__") && !next.name().equals("atexit")) {
        // The compiler itself, or the static part of libc, provides the others.
        needs.add(next);
      }
    }
    return needs;
  }

  private static String wrapper(String symbol, ClangType function, String call) {
    StringJoiner parameters = new StringJoiner(", ").setEmptyValue("void");
    int index = 0;
    for (ClangType type : function.parameters()) {
      parameters.add(spell(type) + " muffin_" + index++);
    }
    return wrapper(symbol, function.result(), parameters.toString(), call);
  }

  private static String wrapper(String symbol, ClangType result, String parameters, String call) {
    String body =
        result.canonical().kind() == TypeKind.VOID
            ? call + ";"
            : spell(result) + " muffin_result = " + call + "; return muffin_result;";
    return "MUFFIN_EXPORT %s %s(%s) { %s }".formatted(spell(result), symbol, parameters, body);
  }

  private static String arguments(ClangType function) {
    return IntStream.range(0, function.parameters().size())
        .mapToObj(i -> "muffin_" + i)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Returns a type in a form that a name can follow. */
  private static String spell(ClangType type) {
    boolean isArray = type.kind() == TypeKind.ARRAY;
    String spelling =
        NULLABILITY.matcher((isArray ? type.element() : type).spelling()).replaceAll("");
    if (UNSPEAKABLE.matcher(spelling).find()) {
      return type.canonical().kind() == TypeKind.ENUM ? "int" : "void *";
    }
    return (spelling.contains("(") || spelling.contains("[")
            ? "__typeof__(" + spelling + ")"
            : spelling)
        + (isArray ? " *" : "");
  }
}
