package muffin.core.loading;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The numbered files of a library. */
final class Versions {
  private Versions() {}

  /** Returns the versions of libz.so in a folder, such as libz.so.1, best first. */
  static List<String> of(String fileName, File folder) {
    String[] entries = fileName.endsWith(".so") ? folder.list() : null;
    List<String> found = new ArrayList<>();
    if (entries == null) {
      return found;
    }
    String prefix = fileName + ".";
    for (String entry : entries) {
      if (entry.startsWith(prefix) && version(entry, prefix).length > 0) {
        int at = 0;
        while (at < found.size()
            && isBetter(version(found.get(at), prefix), version(entry, prefix))) {
          at++;
        }
        found.add(at, entry);
      }
    }
    return found;
  }

  /** The highest major version wins, and within it the link that the system keeps current. */
  private static boolean isBetter(int[] one, int[] other) {
    if (one[0] == other[0] && (one.length == 1 || other.length == 1)) {
      return one.length == 1;
    }
    return Arrays.compare(one, other) > 0;
  }

  /** Returns the numbers after the prefix, or none if there is anything else. */
  private static int[] version(String entry, String prefix) {
    String[] parts = entry.substring(prefix.length()).split("\\.", -1);
    int[] numbers = new int[parts.length];
    try {
      for (int i = 0; i < parts.length; i++) {
        numbers[i] = Integer.parseInt(parts[i]);
      }
      return numbers;
    } catch (NumberFormatException notAVersion) {
      return new int[0];
    }
  }
}
