package muffin.header.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import muffin.header.clang.Cursor;
import muffin.header.clang.SourceFile;

/** Finds the files whose declarations count as the given headers' own. */
final class OwnFiles {
  private static final Set<String> PRIVATE_FOLDERS = Set.of("bits", "asm", "asm-generic");

  private OwnFiles() {}

  /** Returns the given headers and, at any depth, their private sub-headers. */
  static Set<SourceFile> of(List<Cursor> includes, Selection selection) {
    Map<SourceFile, List<Cursor>> includesByFile = new HashMap<>();
    Deque<SourceFile> pending = new ArrayDeque<>();
    for (Cursor include : includes) {
      SourceFile from = include.position().file();
      SourceFile to = include.includedFile();
      if (from != null && to != null) {
        includesByFile.computeIfAbsent(from, _ -> new ArrayList<>()).add(include);
        if (selection.includedFiles().matches(to.path()) || from.isInput()) {
          pending.add(to);
        }
      }
    }
    Set<SourceFile> own = new LinkedHashSet<>();
    while (!pending.isEmpty()) {
      SourceFile file = pending.remove();
      if (own.add(file)) {
        for (Cursor include : includesByFile.getOrDefault(file, List.of())) {
          if (isPrivate(include, file)) {
            pending.add(Objects.requireNonNull(include.includedFile()));
          }
        }
      }
    }
    own.removeIf(file -> selection.excludedFiles().matches(file.path()));
    return own;
  }

  private static boolean isPrivate(Cursor include, SourceFile from) {
    String includer = fileName(from.path());
    String name = include.spelling();
    String folder = name.substring(0, Math.max(0, name.indexOf('/')));
    return from.byteAt(include.end().offset() - 1) == '"'
        || PRIVATE_FOLDERS.contains(folder)
        || includer.equals(folder + ".h")
        || includer.equals(fileName(name));
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
