package muffin.testkit.compiler;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An object file of macOS. */
final class MachObject extends ObjectFile {
  private static final int MAGIC = 0xfeedfacf;
  private static final int SEGMENT = 0x19;
  private static final int SYMBOL_TABLE = 2;
  private static final int NAMES_A_SYMBOL = 1 << 27;
  private static final ObjectSymbol UNNAMED = new ObjectSymbol("", true, -1, 0);

  private final List<Integer> headers = new ArrayList<>();

  static boolean isOne(ByteBuffer file) {
    return file.getInt(0) == MAGIC;
  }

  MachObject(ByteBuffer file) {
    super(file);
    for (int i = 0, command = 32; i < file.getInt(16); i++, command += file.getInt(command + 4)) {
      if (file.getInt(command) == SEGMENT) {
        readSections(command);
      } else if (file.getInt(command) == SYMBOL_TABLE) {
        readSymbols(command);
      }
    }
  }

  private void readSections(int command) {
    for (int i = 0; i < file.getInt(command + 64); i++) {
      int at = command + 72 + i * 80;
      headers.add(at);
      sections.add(
          new Section(
              field(at, 16).replaceFirst("^__", "."), file.getInt(at + 48), file.getInt(at + 40)));
    }
  }

  private void readSymbols(int command) {
    for (int i = 0; i < file.getInt(command + 12); i++) {
      int at = file.getInt(command + 8) + i * 16;
      String name = text(file, file.getInt(command + 16) + file.getInt(at));
      int section = Byte.toUnsignedInt(file.get(at + 5)) - 1;
      long start = section < 0 ? 0 : file.getLong(headers.get(section) + 32);
      // The compiler and dlsym both put an underscore before a name.
      symbols.add(
          new ObjectSymbol(
              name.startsWith("_") ? name.substring(1) : name,
              (file.get(at + 4) & 1) == 0,
              section,
              file.getLong(at + 8) - start));
    }
  }

  @Override
  Map<Long, Relocation> relocations(int section) {
    Map<Long, Relocation> found = new HashMap<>();
    for (int i = 0; i < file.getInt(headers.get(section) + 60); i++) {
      int at = file.getInt(headers.get(section) + 56) + i * 8;
      int bits = file.getInt(at + 4);
      ObjectSymbol symbol = (bits & NAMES_A_SYMBOL) == 0 ? UNNAMED : symbols.get(bits & 0xffffff);
      found.put((long) file.getInt(at), new Relocation(symbol, 0));
    }
    return found;
  }
}
