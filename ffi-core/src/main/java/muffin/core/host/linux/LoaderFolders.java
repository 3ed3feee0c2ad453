package muffin.core.host.linux;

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
import muffin.core.host.Host;

/** The folders that Linux's loader looks in, in its order. */
final class LoaderFolders {
  /** Where the folders begin that the JVM puts in java.library.path unasked. */
  private static final String JVM_EXTENSIONS = "/usr/java/packages/lib";

  private LoaderFolders() {}

  /** Returns the folders of java.library.path without those that the loader comes to last. */
  static List<String> chosenIn(List<String> libraryPath) {
    int added = libraryPath.indexOf(JVM_EXTENSIONS);
    if (added >= 0) {
      libraryPath.subList(added, libraryPath.size()).removeAll(lastResorts());
    }
    return libraryPath;
  }

  static List<String> ofSystem(boolean isMusl) {
    List<String> folders = new ArrayList<>();
    if (isMusl) {
      folders.addAll(ofMusl(new File("/etc/ld-musl-" + Host.architecture() + ".path")));
    }
    folders.addAll(configuredIn(new File("/etc/ld.so.conf")));
    folders.add("/usr/local/lib");
    folders.addAll(lastResorts());
    return folders;
  }

  private static List<String> lastResorts() {
    String multiarch = "/lib/" + Host.architecture().replace("ppc", "powerpc") + "-linux-gnu";
    return List.of(
        multiarch,
        "/usr" + multiarch,
        "/lib64",
        "/usr/lib64",
        "/lib",
        "/usr/lib",
        "/usr" + multiarch + "/jni",
        "/usr/lib/jni");
  }

  /** Returns the folders in musl's list, which has colons or line breaks between them. */
  static List<String> ofMusl(File list) {
    try (InputStream in = new FileInputStream(list)) {
      String text = new String(in.readAllBytes(), Host.charset()).replace('\n', ':');
      List<String> folders = new ArrayList<>(List.of(text.split(":", -1)));
      folders.removeAll(List.of(""));
      return folders;
    } catch (IOException notThere) {
      return List.of("/lib", "/usr/local/lib", "/usr/lib");
    }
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
      text = new String(in.readAllBytes(), Host.charset());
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
}
