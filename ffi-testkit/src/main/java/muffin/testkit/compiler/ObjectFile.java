package muffin.testkit.compiler;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The sections, symbols and relocations of a little-endian 64-bit object file. */
abstract sealed class ObjectFile permits ElfObject, CoffObject, MachObject {
  /** The name is as C spells it, and the value an offset in the section. */
  record ObjectSymbol(String name, boolean isLocal, int section, long value) {}

  /** The linker adds the symbol's value and the addend to what is stored. */
  record Relocation(ObjectSymbol symbol, long addend) {}

  /** The name is ELF's, as in {@code .debug_info}. */
  record Section(String name, int offset, int size) {}

  final ByteBuffer file;
  final List<Section> sections = new ArrayList<>();
  final List<ObjectSymbol> symbols = new ArrayList<>();

  ObjectFile(ByteBuffer file) {
    this.file = file;
  }

  static ObjectFile of(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length >= 64) {
      if (ElfObject.isOne(file)) {
        return new ElfObject(file);
      }
      if (CoffObject.isOne(file)) {
        return new CoffObject(file);
      }
      if (MachObject.isOne(file)) {
        return new MachObject(file);
      }
    }
    throw new IllegalStateException(
        "the C compiler did not make a 64-bit little-endian ELF, COFF or Mach-O object. HeaderCheck needs gcc or clang for such a target.");
  }

  /** What the linker would fill in, by offset in the section. */
  abstract Map<Long, Relocation> relocations(int section);

  int section(String name) {
    for (int i = 0; i < sections.size(); i++) {
      if (sections.get(i).name().equals(name)) {
        return i;
      }
    }
    throw new IllegalStateException(
        "the C compiler's object file has no section "
            + name
            + ". Remove any option that strips, splits or defers debug information.");
  }

  ByteBuffer bytes(int section) {
    Section found = sections.get(section);
    return file.slice(found.offset(), found.size()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Text in a field, which it may fill to the end. */
  String field(int start, int size) {
    return text(file.slice(start, size), 0);
  }

  static String text(ByteBuffer bytes, int start) {
    byte[] text = new byte[textLength(bytes, start)];
    bytes.get(start, text);
    return new String(text, StandardCharsets.UTF_8);
  }

  static int textLength(ByteBuffer bytes, int start) {
    int length = 0;
    while (start + length < bytes.limit() && bytes.get(start + length) != 0) {
      length++;
    }
    return length;
  }
}
