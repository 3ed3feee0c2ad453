package muffin.testkit.compiler;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** An object file of Linux. */
final class ElfObject extends ObjectFile {
  private static final int MAGIC = 0x464c457f;
  private static final int SYMBOL_TABLE = 2;
  private static final int RELOCATION_TABLE = 4;
  private static final int ENTRY_SIZE = 24;

  static boolean isOne(ByteBuffer file) {
    return file.getInt(0) == MAGIC && file.get(4) == 2 && file.get(5) == 1;
  }

  ElfObject(ByteBuffer file) {
    super(file);
    int sectionNames = file.getInt(header(file.getChar(62)) + 24);
    for (int i = 0; i < file.getChar(60); i++) {
      int at = header(i);
      sections.add(
          new Section(
              text(file, sectionNames + file.getInt(at)),
              file.getInt(at + 24),
              file.getInt(at + 32)));
    }
    for (int i = 0; i < sections.size(); i++) {
      if (file.getInt(header(i) + 4) == SYMBOL_TABLE) {
        ByteBuffer names = bytes(file.getInt(header(i) + 40));
        ByteBuffer table = bytes(i);
        for (int at = 0; at < table.limit(); at += ENTRY_SIZE) {
          symbols.add(
              new ObjectSymbol(
                  text(names, table.getInt(at)),
                  (table.get(at + 4) & 0xf0) == 0,
                  table.getChar(at + 6),
                  table.getLong(at + 8)));
        }
      }
    }
  }

  private int header(int section) {
    return file.getInt(40) + section * file.getChar(58);
  }

  @Override
  Map<Long, Relocation> relocations(int section) {
    Map<Long, Relocation> found = new HashMap<>();
    for (int i = 0; i < sections.size(); i++) {
      if (file.getInt(header(i) + 4) == RELOCATION_TABLE
          && file.getInt(header(i) + 44) == section) {
        ByteBuffer table = bytes(i);
        for (int at = 0; at < table.limit(); at += ENTRY_SIZE) {
          found.put(
              table.getLong(at),
              new Relocation(symbols.get(table.getInt(at + 12)), table.getLong(at + 16)));
        }
      }
    }
    return found;
  }
}
