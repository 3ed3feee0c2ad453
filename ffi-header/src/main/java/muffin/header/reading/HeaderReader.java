package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muffin.core.Library;
import muffin.header.clang.Clang;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.TypeKind;
import muffin.header.clang.Unit;
import muffin.header.hints.Hints;
import muffin.header.hints.Word;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.Constant;
import muffin.header.model.Declaration.FunctionDeclaration;
import muffin.header.model.Declaration.Kind;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.Declaration.TypeDeclaration;
import muffin.header.model.Declaration.Variable;
import muffin.header.model.Header;
import muffin.header.model.Origin;

/** Reads headers into the model. */
public final class HeaderReader {
  private static final String RESERVED = "its name is reserved for the C implementation";

  private static final Pattern INCLUDE_GUARD = Pattern.compile("#define _\\w+_H_* 1");
  private static final Pattern ONE_NAME = Pattern.compile("[( ]*([\\w$]+)[) ]*");

  private final Selection selection;
  private final Shimming shimming;
  private final Outline outline;
  private final ConstantProbe constants;
  private final MacroFunctions macroFunctions;
  private final Map<String, String> objections;
  private final Origins origins = new Origins();
  private final TypeReader types;
  private final Map<String, AggregateProbe.Subject> aggregates = new LinkedHashMap<>();

  /**
   * What decides which functions go into a shim.
   *
   * @param isWanted whether there is to be one
   * @param isExported whether the library has a symbol
   */
  public record Shimming(boolean isWanted, Predicate<String> isExported, Hints hints) {}

  private HeaderReader(
      Outline outline,
      Selection selection,
      Shimming shimming,
      ConstantProbe constants,
      MacroFunctions macroFunctions,
      Map<String, String> objections) {
    this.outline = outline;
    this.selection = selection;
    this.shimming = shimming;
    this.constants = constants;
    this.macroFunctions = macroFunctions;
    this.objections = objections;
    this.types = new TypeReader(origins, new TagNames(outline.typedefs()));
  }

  /** Parses twice: once for the errors and the macros' names, and again with their values. */
  public static Header read(Clang clang, Sources sources, Selection selection, Shimming shimming) {
    Probes probes = new Probes(sources.includes());
    ConstantProbe constants = new ConstantProbe(probes);
    Map<String, String> objections = new HashMap<>();
    MacroFunctions macroFunctions;
    try (Unit unit = clang.parse(sources.includes(), sources.arguments())) {
      sources.check(unit.errors());
      Outline outline = new Outline(unit.topLevel(), selection);
      MacroScreen screen = new MacroScreen(outline.macros());
      macroFunctions = new MacroFunctions(probes, outline);
      for (Cursor cursor : outline.declarations()) {
        if (cursor.kind() == CursorKind.MACRO) {
          Macro macro = Macro.of(cursor);
          Optional<String> objection = screen.objection(macro);
          objection.ifPresent(reason -> objections.put(macro.name(), reason));
          shimming
              .hints()
              .find(macro.name(), Word.MACRO)
              .ifPresent(hint -> {
                if (!shimming.isWanted()) {
                  throw hint.error(
                      "a macro is called through C that the tool writes. Add --shim DIR.");
                }
                macroFunctions.askSignature(macro, hint);
              });
          if (objection.isEmpty()) {
            constants.askValue(macro.name());
            if (macro.hasNames()) {
              constants.askExpansion(macro.name());
              macroFunctions.askInitializer(macro.name());
            }
          }
        } else if (cursor.kind() == CursorKind.VARIABLE
            && cursor.isStatic()
            && !objections.containsKey(cursor.name())) {
          constants.askValue(cursor.name());
        }
      }
    }
    try (Unit _ = probes.parse(clang, sources.arguments(), shimming.isWanted())) {
      Outline outline = new Outline(probes.topLevel(), selection);
      return new HeaderReader(outline, selection, shimming, constants, macroFunctions, objections)
          .header(clang, sources);
    }
  }

  private Header header(Clang clang, Sources sources) {
    List<Declaration> declarations = new ArrayList<>();
    int filteredOut = 0;
    for (Cursor cursor : outline.declarations()) {
      List<String> names = names(cursor);
      if (names.stream().filter(selection::takes).count() > 0) {
        declarations.add(declaration(cursor));
      } else if (!names.isEmpty()) {
        filteredOut++;
      }
    }
    selection.checkAllMatched();
    Map<String, Object> values =
        new AggregateProbe(types.structs()).evaluate(aggregates, clang, sources);
    declarations.replaceAll(declaration -> {
      String name = declaration.origin().name();
      return declaration instanceof Skipped && values.containsKey(name)
          ? new Constant(
              declaration.origin(),
              Objects.requireNonNull(aggregates.get(name)).type(),
              values.get(name))
          : declaration;
    });
    return new Header(
        inCallingOrder(declarations),
        types.structs(),
        types.enums(),
        outline.files(),
        outline.otherFiles(),
        outline.inputs(),
        filteredOut);
  }

  /**
   * Puts the macros that are functions or variables last. One that has the name of a declaration
   * replaces it, as a C program would reach the macro.
   */
  private static List<Declaration> inCallingOrder(List<Declaration> declarations) {
    Map<String, Declaration> macros = new LinkedHashMap<>();
    List<Declaration> ordered = new ArrayList<>();
    for (Declaration declaration : declarations) {
      boolean hasSymbol =
          declaration instanceof FunctionDeclaration || declaration instanceof Variable;
      if (hasSymbol && declaration.origin().code().startsWith("#define")) {
        macros.put(declaration.origin().name(), declaration);
      } else if (!hasSymbol || !macros.containsKey(declaration.origin().name())) {
        ordered.add(declaration);
      }
    }
    ordered.addAll(macros.values());
    return ordered;
  }

  /** Returns the names that select a declaration. A struct with no tag comes with its user. */
  private static List<String> names(Cursor cursor) {
    List<String> names = new ArrayList<>();
    switch (cursor.kind()) {
      case STRUCT, UNION -> names.add(TagNames.tag(cursor));
      case ENUM -> {
        names.add(TagNames.tag(cursor));
        cursor.children(CursorKind.ENUM_CONSTANT).forEach(constant -> names.add(constant.name()));
      }
      default -> names.add(cursor.name());
    }
    names.remove("");
    return names;
  }

  private Declaration declaration(Cursor cursor) {
    Origin origin = origins.of(cursor);
    return switch (cursor.kind()) {
      case MACRO -> macro(cursor, origin);
      case FUNCTION -> function(cursor, origin);
      case VARIABLE -> variable(outline.latest(cursor), origin);
      default ->
          selection.isReserved(origin.name()) && !isNumber(cursor.type())
              ? new Skipped(origin, Kind.TYPE, RESERVED + ", so it is taken only where needed")
              : new TypeDeclaration(origin, types.declared(cursor));
    };
  }

  private static boolean isNumber(ClangType type) {
    return Set.of(TypeKind.SIGNED, TypeKind.UNSIGNED, TypeKind.FLOATING, TypeKind.ENUM)
        .contains(type.canonical().kind());
  }

  private Declaration macro(Cursor cursor, Origin origin) {
    String name = origin.name();
    Optional<Declaration> hinted = macroFunctions.hinted(cursor, origin, types);
    if (hinted.isPresent()) {
      return hinted.get();
    }
    if (INCLUDE_GUARD.matcher(origin.code()).matches()) {
      return new Skipped(origin, Kind.MACRO, "it is an include guard");
    }
    if (selection.isReserved(name)) {
      return new Skipped(origin, Kind.MACRO, RESERVED);
    }
    String objection = objections.get(name);
    if (objection != null) {
      return forwarder(Macro.of(cursor), origin).orElse(new Skipped(origin, Kind.MACRO, objection));
    }
    Declaration constant = constants.read(origin, Kind.MACRO, types);
    if (constant instanceof Constant) {
      return constant;
    }
    Optional<ClangType> aggregate = constants.aggregateType(name);
    if (constants.expansion(name).startsWith("{")) {
      return initializer(origin);
    }
    return meaning(name)
        .filter(target -> !target.name().equals(name))
        .map(target -> renamed(origin, target))
        .or(() -> aggregate.map(type -> aggregate(origin, Kind.MACRO, name, type)))
        .orElse(constant);
  }

  private Declaration initializer(Origin origin) {
    return (shimming.isWanted()
            ? macroFunctions.initializer(origin, types)
            : Optional.<Declaration>empty())
        .orElse(
            new Skipped(
                origin,
                Kind.MACRO,
                MacroScreen.NOT_AN_EXPRESSION
                    + (shimming.isWanted()
                        ? ". If it initializes a T, the hint macro=T() binds it"
                        : ". If it initializes a struct, --shim DIR binds it")));
  }

  /** Returns the function or variable that a C program reaches by a name. */
  private Optional<Cursor> meaning(String name) {
    Matcher expansion = ONE_NAME.matcher(constants.expansion(name));
    return outline.declared(expansion.matches() ? expansion.group(1) : name);
  }

  private Optional<Declaration> forwarder(Macro macro, Origin origin) {
    int count = macro.parameters() == null ? 0 : macro.parameters().size();
    return macro
        .forwardsTo()
        .filter(_ -> meaning(macro.name()).isEmpty())
        .filter(target -> !objections.containsKey(target))
        .flatMap(this::meaning)
        .filter(target -> target.kind() == CursorKind.FUNCTION && !target.type().isVariadic())
        .filter(target -> target.type().parameters().size() == count)
        .map(target -> renamed(origin, target));
  }

  private Declaration renamed(Origin macro, Cursor target) {
    Origin declared = origins.of(target);
    Origin origin =
        new Origin(
            macro.name(),
            macro.file(),
            macro.line(),
            macro.code() + "\n" + declared.code(),
            declared.comment().isEmpty() ? macro.comment() : declared.comment(),
            declared.attributes());
    if (target.kind() == CursorKind.VARIABLE) {
      return variable(outline.latest(target), origin);
    }
    return switch (function(target, declared)) {
      case FunctionDeclaration function ->
          new FunctionDeclaration(
              origin, function.symbol(), function.type(), declared, function.wrapper());
      case Skipped skip ->
          new Skipped(
              origin, Kind.MACRO, "it stands for " + declared.name() + ", and " + skip.reason());
      default -> throw new IllegalStateException(declared + " is no function");
    };
  }

  /** Returns what stands if clang cannot evaluate all the members. */
  private Declaration aggregate(Origin origin, Kind kind, String expression, ClangType type) {
    aggregates.put(origin.name(), new AggregateProbe.Subject(expression, types.read(type, null)));
    return new Skipped(
        origin, kind, "it is too large, or holds a value that is known only at run time");
  }

  private Declaration function(Cursor cursor, Origin origin) {
    Cursor latest = outline.latest(cursor);
    Cursor definition = cursor.definition();
    boolean needsShim =
        shimming.isWanted()
            && definition.isDefinition()
            && (cursor.isStatic()
                || (definition.isInline() && !shimming.isExported().test(symbol(latest))));
    if (cursor.isStatic() && !needsShim) {
      return new Skipped(
          origin,
          Kind.FUNCTION,
          "it is static, so no library exports it. "
              + (shimming.isWanted() ? "The header does not define it" : "--shim DIR binds it"));
    }
    if (latest.children(CursorKind.ASM_LABEL).isEmpty() && latest.isMangled()) {
      return new Skipped(
          origin,
          Kind.FUNCTION,
          "it is overloadable, so no symbol has its name. Bind it by hand, with @Symbol");
    }
    Cursor prototype =
        cursor.type().kind() == TypeKind.FUNCTION_WITHOUT_PROTOTYPE ? latest : cursor;
    if (!(types.read(prototype.type(), prototype).resolved() instanceof FunctionType type)) {
      return new Skipped(origin, Kind.FUNCTION, "its calling convention is not C's");
    }
    if (!needsShim) {
      return new FunctionDeclaration(origin, symbol(latest), type, origin, "");
    }
    // One symbol that is missing would keep the whole shim from loading.
    for (Cursor needed : Wrappers.needs(definition)) {
      String symbol = symbol(outline.latest(needed));
      if (!shimming.isExported().test(symbol) && !Library.system().has(symbol)) {
        return new Skipped(
            origin, Kind.FUNCTION, "it uses " + symbol + ", which the library does not export");
      }
    }
    return new FunctionDeclaration(
        origin,
        Wrappers.functionSymbol(cursor.name()),
        type,
        origin,
        Wrappers.ofFunction(definition));
  }

  private Declaration variable(Cursor cursor, Origin origin) {
    if (cursor.isStatic()) {
      if (cursor.type().isConst() && cursor.type().canonical().kind() == TypeKind.RECORD) {
        return aggregate(origin, Kind.VARIABLE, literal(cursor.definition()), cursor.type());
      }
      return constants.read(origin, Kind.VARIABLE, types) instanceof Constant constant
          ? constant
          : new Skipped(origin, Kind.VARIABLE, "it is static, so no library exports it");
    }
    return cursor.isThreadLocal()
        ? new Skipped(origin, Kind.VARIABLE, "it is thread-local, so it has no one address")
        : new Variable(
            origin, symbol(cursor), types.read(cursor.type(), cursor), cursor.type().isConst());
  }

  /** Before version 17, clang folds the members of a compound literal, but not of a variable. */
  private static String literal(Cursor variable) {
    String[] parts = variable.print(true).split(" = ", 2);
    String initializer = parts.length == 1 ? "{0}" : parts[1].replace('\n', ' ');
    return initializer.startsWith("{")
        ? "(__typeof__(" + variable.name() + ")) " + initializer
        : initializer;
  }

  /** Where the linker puts an underscore before C's names, a label has it and dlsym adds it. */
  private String symbol(Cursor declaration) {
    List<Cursor> labels = declaration.children(CursorKind.ASM_LABEL);
    if (labels.isEmpty()) {
      return declaration.name();
    }
    Cursor prefix = outline.macros().get("__USER_LABEL_PREFIX__");
    String label = labels.getFirst().spelling();
    boolean isPrefixed = prefix != null && prefix.tokens().size() > 1 && label.startsWith("_");
    return isPrefixed ? label.substring(1) : label;
  }
}
