package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.Position;
import muffin.header.clang.SourceFile;

/** The top level of a parse, sorted out: each name once, and which of them the headers own. */
final class Outline {
  private final Map<String, Cursor> macros = new LinkedHashMap<>();
  private final Map<String, Cursor> latestDeclarations = new HashMap<>();
  private final List<Cursor> typedefs = new ArrayList<>();
  private final List<Cursor> declarations = new ArrayList<>();
  private final Map<String, Cursor> firstDeclarations = new HashMap<>();
  private final Set<SourceFile> withSymbols = new HashSet<>();
  private final OwnFiles ownFiles;
  private final Set<SourceFile> files;

  Outline(List<Cursor> topLevel, Selection selection) {
    List<Cursor> includes = new ArrayList<>();
    for (Cursor cursor : topLevel) {
      switch (cursor.kind()) {
        case INCLUDE -> includes.add(cursor);
        case MACRO -> macros.put(cursor.name(), cursor);
        case FUNCTION, VARIABLE -> {
          firstDeclarations.putIfAbsent(cursor.name(), cursor);
          latestDeclarations.put(cursor.name(), cursor);
          Optional.ofNullable(cursor.position().file()).ifPresent(withSymbols::add);
        }
        case TYPEDEF -> typedefs.add(cursor);
        default -> {}
      }
    }
    ownFiles = new OwnFiles(includes, selection, withSymbols);
    files = ownFiles.find();
    Map<String, Cursor> ownMacros = new LinkedHashMap<>();
    Map<Cursor, Cursor> own = new LinkedHashMap<>();
    for (Cursor cursor : topLevel) {
      switch (cursor.kind()) {
        case MACRO -> {
          if (isOwn(cursor)) {
            ownMacros.put(cursor.name(), cursor);
          }
        }
        case FUNCTION, VARIABLE -> {
          collect(cursor, own);
          renamer(cursor).ifPresent(macro -> ownMacros.putIfAbsent(macro.name(), macro));
        }
        case TYPEDEF, STRUCT, UNION, ENUM -> collect(cursor, own);
        default -> {}
      }
    }
    declarations.addAll(ownMacros.values());
    declarations.addAll(own.values());
  }

  /** Returns the macro that stands where the name should, which another file may define. */
  private Optional<Cursor> renamer(Cursor declaration) {
    Position at = declaration.expansion();
    SourceFile file = at.file();
    if (file == null || !files.contains(file)) {
      return Optional.empty();
    }
    String written = file.textUntil(at.offset(), c -> !Character.isJavaIdentifierPart(c));
    return Optional.ofNullable(macros.get(written))
        .filter(macro -> !written.equals(declaration.name()) && macro.position().file() != null)
        .filter(macro -> Macro.of(macro).parameters() == null);
  }

  private boolean isOwn(Cursor cursor) {
    return files.contains(cursor.position().file());
  }

  private void collect(Cursor cursor, Map<Cursor, Cursor> own) {
    if (!isOwn(cursor)) {
      return;
    }
    own.putIfAbsent(cursor.canonical(), cursor);
    if (cursor.kind() == CursorKind.STRUCT || cursor.kind() == CursorKind.UNION) {
      // In C, a type that is declared inside a struct belongs to the file.
      for (Cursor child : cursor.children()) {
        if (child.kind() == CursorKind.STRUCT
            || child.kind() == CursorKind.UNION
            || child.kind() == CursorKind.ENUM) {
          collect(child, own);
        }
      }
    }
  }

  /** Returns what the headers' own files declare. */
  List<Cursor> declarations() {
    return declarations;
  }

  /** Returns the last definition of each macro, in any file. */
  Map<String, Cursor> macros() {
    return macros;
  }

  /** Returns the typedefs of all files. */
  List<Cursor> typedefs() {
    return typedefs;
  }

  /** Returns the last declaration of a function or variable, which has all that the others say. */
  Cursor latest(Cursor declaration) {
    return latestDeclarations.getOrDefault(declaration.name(), declaration);
  }

  /** Returns the function or variable of a name, in any file. */
  Optional<Cursor> declared(String name) {
    return Optional.ofNullable(firstDeclarations.get(name));
  }

  List<String> otherFiles() {
    return ownFiles.includedBy(files).filter(withSymbols::contains).map(SourceFile::path).toList();
  }

  List<String> inputs() {
    return ownFiles.all().map(SourceFile::path).toList();
  }

  List<String> files() {
    return files.stream().map(SourceFile::path).toList();
  }
}
