package muffin.prepare;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The folder of classes, and the record of what was prepared in it. */
final class Folder {
  private static final String RECORD = "META-INF/muffin/prepared";
  private static final String NAME = "name\t";
  private static final String FILE = "file\t";

  private final Path root;

  Folder(Path root) {
    this.root = root;
  }

  static byte[] text(Collection<String> lines) {
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(line).append('\n'));
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  boolean hasClass(String name) {
    return Files.isRegularFile(root.resolve(name.replace('.', '/') + ".class"));
  }

  List<String> namesPrepared() throws IOException {
    return recorded(NAME);
  }

  /**
   * Puts these files in place of all that was prepared before. One that is the same is not touched.
   */
  void replace(Set<String> names, Map<String, byte[]> files) throws IOException {
    List<String> record = new ArrayList<>();
    names.forEach(name -> record.add(NAME + name));
    files.keySet().forEach(file -> record.add(FILE + file));
    Map<String, byte @Nullable []> wanted = new LinkedHashMap<>(files);
    for (String old : recorded(FILE)) {
      if (isOurs(old)) {
        wanted.putIfAbsent(old, null);
      }
    }
    wanted.put(RECORD, text(record));

    Map<Path, byte @Nullable []> before = new LinkedHashMap<>();
    List<Path> madeFolders = new ArrayList<>();
    try {
      for (Map.Entry<String, byte @Nullable []> file : wanted.entrySet()) {
        Path path = root.resolve(file.getKey());
        byte[] old = Files.exists(path) ? Files.readAllBytes(path) : null;
        if (!Arrays.equals(old, file.getValue())) {
          makeFolder(Objects.requireNonNull(path.getParent()), madeFolders);
          before.put(path, old);
          put(path, file.getValue());
        }
      }
    } catch (IOException failure) {
      undo(before, madeFolders, failure);
      throw failure;
    }
  }

  /** The record is a file like any other, and may name anything. */
  private boolean isOurs(String file) {
    return root.resolve(file).normalize().startsWith(root.normalize())
        && (file.startsWith("META-INF/muffin/")
            || file.startsWith("META-INF/native-image/")
            || file.contains("$Muffin"))
        && !file.contains("..");
  }

  private List<String> recorded(String kind) throws IOException {
    Path record = root.resolve(RECORD);
    if (!Files.isRegularFile(record)) {
      return List.of();
    }
    return new String(Files.readAllBytes(record), StandardCharsets.UTF_8)
        .lines()
        .filter(line -> line.startsWith(kind) && line.chars().noneMatch(next -> next == 0))
        .map(line -> line.substring(kind.length()))
        .toList();
  }

  private static void makeFolder(Path folder, List<Path> made) throws IOException {
    if (!Files.isDirectory(folder)) {
      makeFolder(Objects.requireNonNull(folder.getParent()), made);
      made.add(Files.createDirectory(folder));
    }
  }

  private static void put(Path file, byte @Nullable [] contents) throws IOException {
    if (contents == null) {
      Files.deleteIfExists(file);
    } else {
      Files.write(file, contents);
    }
  }

  private static void undo(
      Map<Path, byte @Nullable []> before, List<Path> folders, IOException failure) {
    try {
      for (Map.Entry<Path, byte @Nullable []> file : before.entrySet()) {
        put(file.getKey(), file.getValue());
      }
      for (Path folder : folders.reversed()) {
        Files.delete(folder);
      }
    } catch (IOException too) {
      failure.addSuppressed(too);
    }
  }
}
