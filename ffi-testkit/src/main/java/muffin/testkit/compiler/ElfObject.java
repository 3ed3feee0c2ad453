package muffin.testkit.compiler;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The sections, symbols and relocations of a little-endian 64-bit ELF object file. */
final class ElfObject {
  private static final int MAGIC = 0x464c457f;
  private static final int SYMBOL_TABLE = 2;
  private static final int RELOCATION_TABLE = 4;
  private static final int ENTRY_SIZE = 24;

  record ElfSymbol(String name, boolean isLocal, int section, long value) {}

  record Relocation(ElfSymbol symbol, long addend) {}

  private record Section(int name, int type, int offset, int size, int link, int info) {}

  private final ByteBuffer file;
  private final List<Section> sections = new ArrayList<>();
  private final List<ElfSymbol> symbols = new ArrayList<>();

  ElfObject(byte[] bytes) {
    file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < 64 || file.getInt(0) != MAGIC || bytes[4] != 2 || bytes[5] != 1) {
      throw new IllegalStateException(
          "the C compiler did not make a 64-bit little-endian ELF object. HeaderCheck needs gcc or"
              + " clang for Linux.");
    }
    for (int i = 0; i < file.getChar(60); i++) {
      int at = file.getInt(40) + i * file.getChar(58);
      sections.add(
          new Section(
              file.getInt(at),
              file.getInt(at + 4),
              file.getInt(at + 24),
              file.getInt(at + 32),
              file.getInt(at + 40),
              file.getInt(at + 44)));
    }
    for (Section table : sections) {
      if (table.type() == SYMBOL_TABLE) {
        ByteBuffer names = bytes(table.link());
        for (int at = table.offset(); at < table.offset() + table.size(); at += ENTRY_SIZE) {
          symbols.add(
              new ElfSymbol(
                  text(names, file.getInt(at)),
                  (file.get(at + 4) & 0xf0) == 0,
                  file.getChar(at + 6),
                  file.getLong(at + 8)));
        }
      }
    }
  }

  List<ElfSymbol> symbols() {
    return symbols;
  }

  int section(String name) {
    ByteBuffer names = bytes(file.getChar(62));
    for (int i = 0; i < sections.size(); i++) {
      if (text(names, sections.get(i).name()).equals(name)) {
        return i;
      }
    }
    throw new IllegalStateException(
        "the C compiler's object file has no section "
            + name
            + ". Remove any option that strips,"
            + " splits or defers debug information.");
  }

  ByteBuffer bytes(int section) {
    Section found = sections.get(section);
    return file.slice(found.offset(), found.size()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** What the linker would fill in, by offset in the section. */
  Map<Long, Relocation> relocations(int section) {
    Map<Long, Relocation> found = new HashMap<>();
    for (Section table : sections) {
      if (table.type() == RELOCATION_TABLE && table.info() == section) {
        for (int at = table.offset(); at < table.offset() + table.size(); at += ENTRY_SIZE) {
          found.put(
              file.getLong(at),
              new Relocation(symbols.get(file.getInt(at + 12)), file.getLong(at + 16)));
        }
      }
    }
    return found;
  }

  static String text(ByteBuffer bytes, int start) {
    byte[] text = new byte[textLength(bytes, start)];
    bytes.get(start, text);
    return new String(text, StandardCharsets.UTF_8);
  }

  static int textLength(ByteBuffer bytes, int start) {
    int length = 0;
    while (bytes.get(start + length) != 0) {
      length++;
    }
    return length;
  }
}
