package muffin.core.host.linux;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import muffin.core.host.Host;

/** What Linux says is mapped in this process at one moment. It is empty without /proc. */
record MemoryMap(List<Region> regions) {
  private static final String DELETED = " (deleted)";

  /** A run of pages; {@code file} is empty where none backs it. */
  record Region(long start, long end, boolean readable, boolean executable, String file) {}

  static MemoryMap read() {
    return parse(text());
  }

  static boolean isStackExecutable() {
    String text = text();
    int label = text.lastIndexOf(" [stack]");
    return label >= 0 && text.charAt(text.indexOf(' ', text.lastIndexOf('\n', label)) + 3) == 'x';
  }

  private static String text() {
    try (InputStream maps = new FileInputStream("/proc/self/maps")) {
      return new String(maps.readAllBytes(), Host.charset());
    } catch (IOException noProcFileSystem) {
      return "";
    }
  }

  static MemoryMap parse(String text) {
    List<Region> regions = new ArrayList<>();
    for (String line : text.split("\n", -1)) {
      int dash = line.indexOf('-');
      int space = line.indexOf(' ');
      if (dash < 0 || space < dash) {
        continue;
      }
      int slash = line.indexOf('/');
      int nameEnd = line.length() - (line.endsWith(DELETED) ? DELETED.length() : 0);
      regions.add(
          new Region(
              Long.parseUnsignedLong(line, 0, dash, 16),
              Long.parseUnsignedLong(line, dash + 1, space, 16),
              line.charAt(space + 1) == 'r',
              line.charAt(space + 3) == 'x',
              slash < 0 ? "" : line.substring(slash, nameEnd)));
    }
    return new MemoryMap(List.copyOf(regions));
  }

  /** Returns the file of each region, for the files that have code in some. */
  Map<Long, String> filesWithCode() {
    Map<Long, String> files = new LinkedHashMap<>();
    Set<String> withCode = new HashSet<>();
    for (Region region : regions) {
      files.put(region.start(), region.file());
      if (region.executable() && !region.file().isEmpty()) {
        withCode.add(region.file());
      }
    }
    files.values().retainAll(withCode);
    return files;
  }

  boolean isData(long address) {
    for (Region region : regions) {
      if (region.start() <= address && address < region.end()) {
        return !region.executable();
      }
    }
    return false;
  }

  /** Tells whether readable regions cover a range with no gap; true if the map is empty. */
  boolean isReadable(long address, long size) {
    long next = address;
    for (Region region : regions) {
      if (region.readable() && region.start() <= next && next < region.end()) {
        next = region.end();
      }
    }
    return regions.isEmpty() || next - address >= size;
  }
}
