package muffin.core.host.windows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import muffin.core.host.Host;
import muffin.core.host.NativeBytes;
import org.jspecify.annotations.Nullable;

/**
 * Reads a 64-bit DLL, as it is on disk or as it is loaded. Its tables refer to each other by
 * distance from the loaded start. A malformed one gives {@link IndexOutOfBoundsException}.
 */
final class PeFile {
  static final int EXECUTABLE = 0x20000000;
  static final int WRITABLE = 0x80000000;

  private static final int EXPORTS = 0;
  private static final int IMPORTS = 1;
  private static final int DELAYED_IMPORTS = 13;
  private static final int SECTION_SIZE = 40;

  private final ByteBuffer bytes;
  private final boolean isLoaded;
  private final int header;

  PeFile(ByteBuffer bytes, boolean isLoaded) {
    this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
    this.isLoaded = isLoaded;
    this.header = bytes.getInt(0x3c);
  }

  /** Says what is wrong with a file, where the loader would say only that it is not valid. */
  static void check(File file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      ByteBuffer start = ByteBuffer.wrap(in.readNBytes(1 << 16));
      if (start.limit() < 2 || start.get(0) != 'M' || start.get(1) != 'Z') {
        Host.refuseOtherSystems(start);
        throw new IOException("not a DLL");
      }
      new PeFile(start, false).check(file.length());
    } catch (IndexOutOfBoundsException e) {
      throw new IOException("truncated: it ends within its headers", e);
    }
  }

  private void check(long length) throws IOException {
    if (bytes.getInt(header) != 0x4550) {
      throw new IOException("not a DLL");
    }
    String theirs =
        switch (bytes.getChar(header + 4)) {
          case 0x8664 -> "x86_64";
          case 0xaa64 -> "aarch64";
          case 0x14c -> "32-bit x86";
          default -> "another processor";
        };
    // The DLLs of Windows on ARM also hold code for the x64 programs that it emulates.
    if (!theirs.equals(Host.architecture()) && !(theirs.equals("aarch64") && has(".hexpthk"))) {
      throw Host.wrongProcessor(theirs);
    }
    for (int at = sections(); at < sectionsEnd(); at += SECTION_SIZE) {
      Host.requireLength(length, (long) bytes.getInt(at + 20) + bytes.getInt(at + 16));
    }
  }

  private boolean has(String section) {
    for (int at = sections(); at < sectionsEnd(); at += SECTION_SIZE) {
      if (NativeBytes.text(bytes, at, UTF_8).startsWith(section)) {
        return true;
      }
    }
    return false;
  }

  int loadedSize() {
    return bytes.getInt(header + 80);
  }

  /** Returns the flags of the section at a distance from the start, or 0. */
  int flagsAt(long distance) {
    int section = sectionAt(distance);
    return section < 0 ? 0 : bytes.getInt(section + 36);
  }

  /** Returns how far it is to the next export, or to the end of the section; else -1. */
  long roomAt(long distance) {
    int section = sectionAt(distance);
    if (section < 0) {
      return -1;
    }
    long end = (long) bytes.getInt(section + 12) + sizeOf(section);
    int table = directory(EXPORTS);
    for (int i = 0; table != 0 && i < intAt(table + 20); i++) {
      int export = intAt(intAt(table + 28) + 4 * i);
      end = export > distance ? Math.min(end, export) : end;
    }
    return end - distance;
  }

  /**
   * MinGW's start-up code holds a message that names it. A DLL without that code is told by the
   * version of GNU's linker, but Wine's own DLLs have that too, and Microsoft's types.
   */
  boolean isBuiltByMinGw() {
    if (bytes.get(header + 26) == 2) {
      return !NativeBytes.text(bytes, 0x40, UTF_8).startsWith("Wine");
    }
    for (int at = sections(); at < sectionsEnd(); at += SECTION_SIZE) {
      if (NativeBytes.text(bytes, at, UTF_8).equals(".rdata")) {
        ByteBuffer constants = bytes.slice(offsetOf(bytes.getInt(at + 12)), bytes.getInt(at + 8));
        return ISO_8859_1.decode(constants).toString().contains("Mingw-w64 runtime failure");
      }
    }
    return false;
  }

  List<String> exportedNames() {
    List<String> names = new ArrayList<>();
    int table = directory(EXPORTS);
    for (int i = 0; table != 0 && i < intAt(table + 24); i++) {
      names.add(textAt(intAt(intAt(table + 32) + 4 * i)));
    }
    return names;
  }

  /** Returns the DLLs that load with this one. */
  List<String> needed() {
    List<String> names = new ArrayList<>();
    for (int at = directory(IMPORTS); at != 0 && intAt(at + 12) != 0; at += 20) {
      names.add(textAt(intAt(at + 12)));
    }
    return names;
  }

  /** Returns the DLL that this one takes a function from, now or on its first call. */
  @Nullable String sourceOf(String function) {
    for (int at = directory(IMPORTS); at != 0 && intAt(at + 12) != 0; at += 20) {
      if (lists(intAt(at), function)) {
        return textAt(intAt(at + 12));
      }
    }
    for (int at = directory(DELAYED_IMPORTS); at != 0 && intAt(at + 4) != 0; at += 32) {
      if (lists(intAt(at + 16), function)) {
        return textAt(intAt(at + 4));
      }
    }
    return null;
  }

  private boolean lists(int table, String function) {
    for (int at = table; table != 0 && intAt(at) != 0; at += Long.BYTES) {
      boolean isByNumber = intAt(at + 4) < 0;
      if (!isByNumber && textAt(intAt(at) + 2).equals(function)) {
        return true;
      }
    }
    return false;
  }

  private int directory(int index) {
    return index < bytes.getInt(header + 132) ? bytes.getInt(header + 136 + 8 * index) : 0;
  }

  private int intAt(int distance) {
    return bytes.getInt(offsetOf(distance));
  }

  private String textAt(int distance) {
    return NativeBytes.text(bytes, offsetOf(distance), UTF_8);
  }

  private int offsetOf(int distance) {
    int section = isLoaded ? -1 : sectionAt(distance);
    return section < 0
        ? distance
        : distance - bytes.getInt(section + 12) + bytes.getInt(section + 20);
  }

  private int sectionAt(long distance) {
    for (int at = sections(); at < sectionsEnd(); at += SECTION_SIZE) {
      long within = distance - bytes.getInt(at + 12);
      if (within >= 0 && within < sizeOf(at)) {
        return at;
      }
    }
    return -1;
  }

  private int sizeOf(int section) {
    return Math.max(bytes.getInt(section + 8), bytes.getInt(section + 16));
  }

  private int sections() {
    return header + 24 + bytes.getChar(header + 20);
  }

  private int sectionsEnd() {
    return sections() + SECTION_SIZE * bytes.getChar(header + 6);
  }
}
