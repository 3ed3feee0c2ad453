package muffin.core.system;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What Linux says is mapped in this process at one moment. It is empty on other systems. */
public record MemoryMap(List<Region> regions) {
  private static final String DELETED = " (deleted)";

  /** A run of pages; {@code file} is empty where none backs it. */
  public record Region(long start, long end, boolean readable, boolean executable, String file) {}

  public static MemoryMap read() {
    try (InputStream maps = new FileInputStream("/proc/self/maps")) {
      return parse(new String(maps.readAllBytes(), OperatingSystem.charset()));
    } catch (IOException noProcFileSystem) {
      return new MemoryMap(List.of());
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

  public Optional<Region> regionAt(long address) {
    for (Region region : regions) {
      if (region.start() <= address && address < region.end()) {
        return Optional.of(region);
      }
    }
    return Optional.empty();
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
