package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.TypeKind;
import muffin.header.hints.Hint;
import muffin.header.hints.Word;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Parameter;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.FunctionDeclaration;
import muffin.header.model.Origin;

/** Makes functions of the macros that a hint gives a signature, and of initializer macros. */
final class MacroFunctions {
  private static final String SIGNATURE = "signature_";
  private static final String INITIALIZED = "initialized_";
  private static final Pattern SIGNATURE_TEXT =
      Pattern.compile("([\\w *]+)(\\([\\w *,()\\[\\]]*\\))");
  private static final Pattern INITIALIZER =
      Pattern.compile("(?i)(\\w+?)_?(INIT|INITIALIZER|DEFAULTS?)");

  private final Probes probes;
  private final Map<String, Hint> hinted = new HashMap<>();
  private final Map<String, String> structNames = new HashMap<>();

  MacroFunctions(Probes probes, Outline outline) {
    this.probes = probes;
    for (Cursor cursor : outline.declarations()) {
      if (cursor.kind() == CursorKind.STRUCT
          && cursor.type().size() > 0
          && !TagNames.tag(cursor).isEmpty()) {
        structNames.put(plain(cursor.name()), "struct " + cursor.name());
      }
    }
    for (Cursor typedef : outline.typedefs()) {
      if (typedef.type().canonical().kind() == TypeKind.RECORD && typedef.type().size() > 0) {
        structNames.put(plain(typedef.name()), typedef.name());
      }
    }
  }

  private static String plain(String name) {
    return name.replaceFirst("_t$", "").replace("_", "").toLowerCase(Locale.ROOT);
  }

  void askSignature(Macro macro, Hint hint) {
    Matcher signature = SIGNATURE_TEXT.matcher(hint.value(Word.MACRO));
    if (!signature.matches()) {
      throw hint.error("write the signature as C types, as in macro=int(const char *, size_t)");
    }
    hinted.put(macro.name(), hint);
    probes.ask(
        SIGNATURE + macro.name(), signature.group(1), signature.group(2).replace("()", "(void)"));
  }

  /** Asks whether {@code FOO_BAR_INIT} initializes a {@code foo_bar}. */
  void askInitializer(String name) {
    Matcher matcher = INITIALIZER.matcher(name);
    String type = matcher.matches() ? structNames.get(plain(matcher.group(1))) : null;
    if (type != null) {
      probes.ask(INITIALIZED + name, type, " = " + name);
    }
  }

  Optional<Declaration> hinted(Cursor definition, Origin origin, TypeReader types) {
    Hint hint = hinted.get(origin.name());
    if (hint == null) {
      return Optional.empty();
    }
    Macro macro = Macro.of(definition);
    String key = SIGNATURE + macro.name();
    Cursor declaration = probes.answer(key).orElse(null);
    if (declaration == null
        || declaration.type().kind() != TypeKind.FUNCTION
        || !(types.read(declaration.type(), declaration) instanceof FunctionType type)) {
      throw hint.error(
          "clang cannot read the signature "
              + hint.value(Word.MACRO)
              + ": "
              + probes.error(key).orElse("it has a name that is no type"));
    }
    List<String> names = Objects.requireNonNullElse(macro.parameters(), List.of());
    List<Parameter> parameters = new ArrayList<>(type.parameters());
    if (macro.parameters() != null && !names.contains("...") && names.size() != parameters.size()) {
      if (hint.isFromGlob()) {
        return Optional.empty();
      }
      throw hint.error(
          "the macro has the parameters " + names + ", and the signature has " + parameters.size());
    }
    for (int i = 0; i < Math.min(names.size(), parameters.size()); i++) {
      Parameter parameter = parameters.get(i);
      if (parameter.name().isEmpty() && !names.get(i).equals("...")) {
        parameters.set(i, new Parameter(names.get(i), parameter.type(), parameter.length()));
      }
    }
    return Optional.of(
        function(
            origin,
            new FunctionType(type.result(), parameters, false, type.signature()),
            Wrappers.ofMacro(macro, declaration.type())));
  }

  Optional<Declaration> initializer(Origin origin, TypeReader types) {
    return probes
        .answer(INITIALIZED + origin.name())
        .map(variable -> value(origin, variable.type(), types));
  }

  private static Declaration value(Origin origin, ClangType type, TypeReader types) {
    return function(
        origin,
        new FunctionType(types.read(type, null), List.of(), false, ""),
        Wrappers.ofValue(origin.name(), type));
  }

  private static Declaration function(Origin origin, FunctionType type, String wrapper) {
    return new FunctionDeclaration(
        origin, Wrappers.macroSymbol(origin.name()), type, origin, wrapper);
  }
}
