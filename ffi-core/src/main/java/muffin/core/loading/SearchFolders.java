package muffin.core.loading;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import muffin.core.system.OperatingSystem;
import org.jspecify.annotations.Nullable;

/** The folders that libraries are looked for in. */
final class SearchFolders {
  /** The JVM puts these in java.library.path unasked, but the loader comes to them last. */
  private static final List<String> LAST_RESORTS =
      List.of("/lib64", "/usr/lib64", "/lib", "/usr/lib");

  private SearchFolders() {}

  /** Returns those in the loader's environment variable, then those in java.library.path. */
  static List<String> chosenByUser() {
    List<String> folders = split(System.getenv(variable()));
    String property = System.getProperty("java.library.path", "");
    List<String> more = split(property);
    if (property.contains("/usr/java/packages/lib")) {
      more.removeAll(LAST_RESORTS);
    }
    folders.addAll(more);
    return folders;
  }

  /** Returns the environment variable that the system's loader reads. */
  static String variable() {
    if (OperatingSystem.CURRENT == OperatingSystem.WINDOWS) {
      return "PATH";
    }
    return OperatingSystem.CURRENT == OperatingSystem.MACOS
        ? "DYLD_LIBRARY_PATH"
        : "LD_LIBRARY_PATH";
  }

  static List<String> ofSystem() {
    if (OperatingSystem.CURRENT == OperatingSystem.WINDOWS) {
      return List.of();
    }
    if (OperatingSystem.CURRENT == OperatingSystem.MACOS) {
      return List.of("/usr/local/lib", "/opt/homebrew/lib", "/opt/local/lib", "/usr/lib");
    }
    List<String> folders = configuredIn(new File("/etc/ld.so.conf"));
    String multiarch = OperatingSystem.architecture().replace("ppc", "powerpc") + "-linux-gnu";
    folders.addAll(List.of("/lib/" + multiarch, "/usr/lib/" + multiarch, "/usr/local/lib"));
    folders.addAll(LAST_RESORTS);
    return folders;
  }

  /** Returns the folders in a file like ld.so.conf, and in those that it includes. */
  static List<String> configuredIn(File file) {
    List<String> folders = new ArrayList<>();
    read(file, folders, new HashSet<>());
    return folders;
  }

  private static void read(File file, List<String> folders, Set<String> visited) {
    String text;
    try (InputStream in = new FileInputStream(file)) {
      if (!visited.add(file.getCanonicalPath())) {
        return;
      }
      text = new String(in.readAllBytes(), OperatingSystem.charset());
    } catch (IOException notThere) {
      return; // musl has none, and the usual folders are searched anyway.
    }
    for (String raw : text.split("\n", -1)) {
      int comment = raw.indexOf('#');
      String line = (comment < 0 ? raw : raw.substring(0, comment)).replace('\t', ' ').trim();
      if (line.startsWith("/")) {
        folders.add(line);
      } else if (line.startsWith("include ")) {
        for (String pattern : line.substring("include ".length()).split(" ", -1)) {
          File glob =
              pattern.startsWith("/") ? new File(pattern) : new File(file.getParent(), pattern);
          for (File included : expand(glob)) {
            read(included, folders, visited);
          }
        }
      }
    }
  }

  private static List<File> expand(File glob) {
    File folder = glob.getParentFile();
    String[] names = folder == null ? null : folder.list();
    List<File> files = new ArrayList<>();
    if (names != null) {
      Arrays.sort(names);
      for (String name : names) {
        if (matches(glob.getName(), name)) {
          files.add(new File(folder, name));
        }
      }
    }
    return files;
  }

  private static boolean matches(String glob, String name) {
    if (glob.equals("*.conf")) {
      return name.endsWith(".conf"); // What every system has, without the cost of a regex.
    }
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(Path.of(name));
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }

  /** Leaves out empty entries, which would search the working directory by accident. */
  private static List<String> split(@Nullable String path) {
    List<String> folders = new ArrayList<>();
    if (path != null) {
      for (String folder : path.split(File.pathSeparator, -1)) {
        if (!folder.isEmpty()) {
          folders.add(folder);
        }
      }
    }
    return folders;
  }
}
