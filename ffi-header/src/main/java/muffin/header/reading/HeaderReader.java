package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import muffin.header.clang.Clang;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.TypeKind;
import muffin.header.clang.Unit;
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

  private final Selection selection;
  private final Outline outline;
  private final ConstantProbe probe;
  private final Map<String, String> objections;
  private final Origins origins = new Origins();
  private final TypeReader types;

  private HeaderReader(
      ConstantProbe.Probed parse, Selection selection, Map<String, String> objections) {
    this.selection = selection;
    this.outline = new Outline(parse.topLevel(), selection);
    this.probe = parse.probe();
    this.objections = objections;
    this.types = new TypeReader(origins, new TagNames(outline.typedefs()));
  }

  /** Parses twice: once for the errors and the macros' names, and again with their values. */
  public static Header read(Clang clang, Sources sources, Selection selection) {
    String includes = sources.includes();
    Set<String> probed = new LinkedHashSet<>();
    Map<String, String> objections = new HashMap<>();
    try (Unit unit = clang.parse(includes, sources.arguments())) {
      sources.check(unit.errors());
      Outline outline = new Outline(unit.topLevel(), selection);
      MacroScreen screen = new MacroScreen(outline.macros());
      for (Cursor cursor : outline.declarations()) {
        if (cursor.kind() == CursorKind.MACRO) {
          String name = cursor.name();
          screen
              .objection(cursor)
              .ifPresentOrElse(reason -> objections.put(name, reason), () -> probed.add(name));
        } else if (cursor.kind() == CursorKind.VARIABLE
            && cursor.isStatic()
            && !objections.containsKey(cursor.name())) {
          probed.add(cursor.name());
        }
      }
    }
    ConstantProbe.Probed parse =
        ConstantProbe.parse(clang, includes, sources.arguments(), List.copyOf(probed));
    try (Unit _ = parse.unit()) {
      return new HeaderReader(parse, selection, objections).header();
    }
  }

  private Header header() {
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
    return new Header(declarations, types.structs(), types.enums(), outline.files(), filteredOut);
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
      case MACRO -> macro(origin);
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

  private Declaration macro(Origin origin) {
    if (INCLUDE_GUARD.matcher(origin.code()).matches()) {
      return new Skipped(origin, Kind.MACRO, "it is an include guard");
    }
    String objection =
        selection.isReserved(origin.name()) ? RESERVED : objections.get(origin.name());
    return objection == null
        ? probe.read(origin, Kind.MACRO, types)
        : new Skipped(origin, Kind.MACRO, objection);
  }

  private Declaration function(Cursor cursor, Origin origin) {
    if (cursor.isStatic()) {
      return new Skipped(
          origin,
          Kind.FUNCTION,
          "it is static, so no library exports it. Call it from a C function of your own");
    }
    Cursor latest = outline.latest(cursor);
    if (latest.children(CursorKind.ASM_LABEL).isEmpty() && latest.isMangled()) {
      return new Skipped(
          origin,
          Kind.FUNCTION,
          "it is overloadable, so no symbol has its name. Bind it by hand, with @Symbol");
    }
    Cursor prototype =
        cursor.type().kind() == TypeKind.FUNCTION_WITHOUT_PROTOTYPE ? latest : cursor;
    return types.read(prototype.type(), prototype).resolved() instanceof FunctionType type
        ? new FunctionDeclaration(origin, symbol(latest), type)
        : new Skipped(origin, Kind.FUNCTION, "its calling convention is not C's");
  }

  private Declaration variable(Cursor cursor, Origin origin) {
    if (cursor.isStatic()) {
      return probe.read(origin, Kind.VARIABLE, types) instanceof Constant constant
          ? constant
          : new Skipped(origin, Kind.VARIABLE, "it is static, so no library exports it");
    }
    return cursor.isThreadLocal()
        ? new Skipped(origin, Kind.VARIABLE, "it is thread-local, so it has no one address")
        : new Variable(
            origin, symbol(cursor), types.read(cursor.type(), cursor), cursor.type().isConst());
  }

  private static String symbol(Cursor declaration) {
    List<Cursor> labels = declaration.children(CursorKind.ASM_LABEL);
    return labels.isEmpty() ? declaration.name() : labels.getFirst().spelling();
  }
}
