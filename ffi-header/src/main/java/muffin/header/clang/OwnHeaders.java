package muffin.header.clang;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the headers that come with the compiler, such as {@code stddef.h}. A libclang that was
 * not built for the folder it lies in does not find them itself.
 */
final class OwnHeaders {
  private OwnHeaders() {}

  /** Returns the arguments that may bring them in, the likeliest first. */
  static Stream<List<String>> candidates(@Nullable Path libclang) {
    List<Path> folders = new ArrayList<>();
    if (libclang != null) {
      folders.add(real(libclang).resolveSibling(""));
      folders.add(libclang.toAbsolutePath().resolveSibling(""));
    }
    for (String folder :
        System.getProperty("java.library.path", "").split(File.pathSeparator, -1)) {
      if (new File(folder).isDirectory()) {
        folders.add(Path.of(folder));
      }
    }
    Stream<List<String>> clangs =
        folders.stream()
            .flatMap(
                folder -> Stream.of(folder.resolve("clang"), folder.resolveSibling("lib/clang")))
            .flatMap(OwnHeaders::children)
            .map(folder -> List.of("-resource-dir", folder.toString()));
    Stream<List<String>> gccs =
        children(Path.of("/usr/lib/gcc"))
            .filter(target -> target.toString().contains(processor() + "-"))
            .filter(target -> !target.toString().contains("mingw"))
            .flatMap(OwnHeaders::children)
            .map(folder -> List.of("-isystem", folder.resolve("include").toString()));
    return Stream.concat(clangs, gccs);
  }

  private static String processor() {
    return System.getProperty("os.arch", "").replace("amd64", "x86_64");
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath();
    }
  }

  /** Returns a folder's entries with the highest version first; none if it cannot be read. */
  private static Stream<Path> children(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted(Comparator.reverseOrder()).toList().stream();
    } catch (IOException e) {
      return Stream.empty();
    }
  }
}
