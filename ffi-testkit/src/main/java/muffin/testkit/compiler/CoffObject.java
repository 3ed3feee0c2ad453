package muffin.testkit.compiler;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** An object file of Windows. */
final class CoffObject extends ObjectFile {
  private static final int X64 = 0x8664;
  private static final int ARM64 = 0xaa64;
  private static final int SYMBOL_SIZE = 18;
  private static final int RELOCATION_SIZE = 10;
  private static final int STATIC = 3;
  private static final int MANY_RELOCATIONS = 0x01000000;

  static boolean isOne(ByteBuffer file) {
    return file.getChar(0) == X64 || file.getChar(0) == ARM64;
  }

  CoffObject(ByteBuffer file) {
    super(file);
    int table = file.getInt(8);
    int names = table + file.getInt(12) * SYMBOL_SIZE;
    for (int i = 0; i < file.getChar(2); i++) {
      int at = header(i);
      String name = field(at, 8);
      sections.add(
          new Section(
              name.startsWith("/") ? text(file, names + Integer.parseInt(name.substring(1))) : name,
              file.getInt(at + 20),
              file.getInt(at + 16)));
    }
    for (int at = table; at < names; ) {
      ObjectSymbol symbol =
          new ObjectSymbol(
              file.getInt(at) == 0 ? text(file, names + file.getInt(at + 4)) : field(at, 8),
              file.get(at + 16) == STATIC,
              file.getShort(at + 12) - 1,
              file.getInt(at + 8));
      // Relocations count the auxiliary records that follow a symbol too.
      for (int left = Byte.toUnsignedInt(file.get(at + 17)); left >= 0; left--) {
        symbols.add(symbol);
        at += SYMBOL_SIZE;
      }
    }
  }

  private int header(int section) {
    return 20 + file.getChar(16) + section * 40;
  }

  @Override
  Map<Long, Relocation> relocations(int section) {
    int table = file.getInt(header(section) + 24);
    // Where the count does not fit the header, the first entry holds it.
    boolean isLong = (file.getInt(header(section) + 36) & MANY_RELOCATIONS) != 0;
    int count = isLong ? file.getInt(table) : file.getChar(header(section) + 32);
    Map<Long, Relocation> found = new HashMap<>();
    for (int i = isLong ? 1 : 0; i < count; i++) {
      int at = table + i * RELOCATION_SIZE;
      found.put((long) file.getInt(at), new Relocation(symbols.get(file.getInt(at + 4)), 0));
    }
    return found;
  }
}
