package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.SourceFile;

/** The top level of a parse, sorted out: each name once, and which of them the headers own. */
final class Outline {
  private final Map<String, Cursor> macros = new LinkedHashMap<>();
  private final Map<String, Cursor> latestDeclarations = new HashMap<>();
  private final List<Cursor> typedefs = new ArrayList<>();
  private final List<Cursor> declarations = new ArrayList<>();
  private final Set<SourceFile> files;

  Outline(List<Cursor> topLevel, Selection selection) {
    files =
        OwnFiles.of(
            topLevel.stream().filter(cursor -> cursor.kind() == CursorKind.INCLUDE).toList(),
            selection);
    Map<String, Cursor> ownMacros = new LinkedHashMap<>();
    Map<Cursor, Cursor> own = new LinkedHashMap<>();
    for (Cursor cursor : topLevel) {
      switch (cursor.kind()) {
        case MACRO -> {
          macros.put(cursor.name(), cursor);
          if (isOwn(cursor)) {
            ownMacros.put(cursor.name(), cursor);
          }
        }
        case FUNCTION, VARIABLE -> {
          latestDeclarations.put(cursor.name(), cursor);
          collect(cursor, own);
        }
        case TYPEDEF -> {
          typedefs.add(cursor);
          collect(cursor, own);
        }
        case STRUCT, UNION, ENUM -> collect(cursor, own);
        default -> {}
      }
    }
    declarations.addAll(ownMacros.values());
    declarations.addAll(own.values());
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

  List<String> files() {
    return files.stream().map(SourceFile::path).toList();
  }
}
