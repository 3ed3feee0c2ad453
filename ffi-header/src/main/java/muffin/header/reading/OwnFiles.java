package muffin.header.reading;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import muffin.header.clang.Cursor;
import muffin.header.clang.SourceFile;

/** Finds the files whose declarations count as the given headers' own. */
final class OwnFiles {
  private static final Set<String> PRIVATE_FOLDERS = Set.of("bits", "asm", "asm-generic");

  private static final Set<String> SYSTEM_FOLDERS =
      Set.of("sys", "linux", "net", "netinet", "arpa");

  private final Map<SourceFile, List<Cursor>> includesByFile = new LinkedHashMap<>();
  private final Selection selection;
  private final Set<SourceFile> withSymbols;

  OwnFiles(List<Cursor> includes, Selection selection, Set<SourceFile> withSymbols) {
    this.selection = selection;
    this.withSymbols = withSymbols;
    for (Cursor include : includes) {
      SourceFile from = include.position().file();
      if (from != null && include.includedFile() != null) {
        includesByFile.computeIfAbsent(from, _ -> new ArrayList<>()).add(include);
      }
    }
  }

  /** Returns the given headers and, at any depth, their private sub-headers and parts. */
  Set<SourceFile> find() {
    List<SourceFile> given =
        includedBy(includesByFile.keySet().stream().filter(SourceFile::isInput).toList()).toList();
    Set<SourceFile> own = withPrivate(given);
    List<SourceFile> chosen =
        all().filter(file -> selection.includedFiles().matches(file.path())).toList();
    if (chosen.isEmpty()) {
      given.forEach(header -> own.addAll(withParts(header)));
    }
    own.addAll(withPrivate(chosen));
    own.removeIf(file -> selection.excludedFiles().matches(file.path()));
    return own;
  }

  Stream<SourceFile> all() {
    return includesByFile.values().stream().flatMap(List::stream).map(OwnFiles::target).distinct();
  }

  /** Returns the other files that these include directly. */
  Stream<SourceFile> includedBy(Collection<SourceFile> files) {
    return files.stream()
        .flatMap(file -> includes(file).stream())
        .map(OwnFiles::target)
        .filter(file -> !files.contains(file))
        .distinct();
  }

  private Set<SourceFile> withPrivate(List<SourceFile> files) {
    Deque<SourceFile> pending = new ArrayDeque<>(files);
    Set<SourceFile> own = new LinkedHashSet<>();
    while (!pending.isEmpty()) {
      SourceFile file = pending.remove();
      if (own.add(file)) {
        includes(file).stream()
            .filter(include -> isPrivate(include, file))
            .map(OwnFiles::target)
            .forEach(pending::add);
      }
    }
    return own;
  }

  /** An umbrella declares no function itself, but includes the folders beside it that do. */
  private Set<SourceFile> withParts(SourceFile header) {
    Set<SourceFile> own = withPrivate(List.of(header));
    if (!Collections.disjoint(own, withSymbols)) {
      return own;
    }
    Path home = Path.of(header.path()).toAbsolutePath().resolveSibling("");
    Set<SourceFile> parts = new LinkedHashSet<>();
    Set<String> folders = new HashSet<>();
    for (Cursor include : includes(header)) {
      String folder = folder(include.spelling());
      if (!folder.isEmpty()
          && !SYSTEM_FOLDERS.contains(folder)
          && (Files.isRegularFile(home.resolve(include.spelling())) || home.endsWith(folder))) {
        folders.add(folder);
      }
    }
    includesByFile.values().stream()
        .flatMap(List::stream)
        .filter(include -> folders.contains(folder(include.spelling())))
        .forEach(include -> parts.add(target(include)));
    return Collections.disjoint(parts, withSymbols) ? own : withPrivate(List.copyOf(parts));
  }

  private List<Cursor> includes(SourceFile file) {
    return includesByFile.getOrDefault(file, List.of());
  }

  private static SourceFile target(Cursor include) {
    return Objects.requireNonNull(include.includedFile());
  }

  private static String folder(String name) {
    return name.substring(0, Math.max(0, name.indexOf('/')));
  }

  private static boolean isPrivate(Cursor include, SourceFile from) {
    String includer = fileName(from.path());
    String name = include.spelling();
    String folder = folder(name);
    return from.byteAt(include.end().offset() - 1) == '"'
        || PRIVATE_FOLDERS.contains(folder)
        || includer.equals(folder + ".h")
        || includer.equals(fileName(name));
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
