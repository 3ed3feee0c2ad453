package muffin.testkit.compiler;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the one DWARF 4 compilation unit of an object file. */
final class DwarfReader {
  private static final int UNIT_HEADER_SIZE = 11;

  private record Attribute(int name, int form) {}

  private record Abbreviation(int tag, boolean hasChildren, List<Attribute> attributes) {}

  private final ByteBuffer info;
  private final ObjectFile object;
  private @Nullable ByteBuffer strings;
  private final Map<Long, ObjectFile.Relocation> relocations;
  private final Map<Long, Abbreviation> abbreviations = new HashMap<>();
  private final Map<Long, DebugEntry> entries = new HashMap<>();

  private DwarfReader(ObjectFile object) {
    int section = object.section(".debug_info");
    info = object.bytes(section);
    relocations = object.relocations(section);
    this.object = object;
    ByteBuffer table = object.bytes(object.section(".debug_abbrev"));
    for (long code; (code = varying(table, false)) != 0; ) {
      int tag = (int) varying(table, false);
      boolean hasChildren = table.get() != 0;
      List<Attribute> attributes = new ArrayList<>();
      while (true) {
        Attribute next = new Attribute((int) varying(table, false), (int) varying(table, false));
        if (next.name() == 0) {
          break;
        }
        attributes.add(next);
      }
      abbreviations.put(code, new Abbreviation(tag, hasChildren, attributes));
    }
  }

  /** The entries of the unit's variables, by name. */
  static Map<String, DebugEntry> variables(ObjectFile object) {
    DwarfReader reader = new DwarfReader(object);
    if (reader.info.getShort(4) != 4) {
      throw new IllegalStateException(
          "the C compiler wrote DWARF " + reader.info.getShort(4) + " in spite of -gdwarf-4");
    }
    reader.info.position(UNIT_HEADER_SIZE);
    Map<String, DebugEntry> variables = new HashMap<>();
    for (DebugEntry variable :
        Objects.requireNonNull(reader.entry()).children(DebugEntry.VARIABLE)) {
      variables.put(variable.name(), variable);
    }
    return variables;
  }

  /** The next entry with its children, or null at the end of a list. */
  private @Nullable DebugEntry entry() {
    long offset = info.position();
    Abbreviation abbreviation = abbreviations.get(varying(info, false));
    if (abbreviation == null) {
      return null;
    }
    DebugEntry entry = new DebugEntry(abbreviation.tag(), entries);
    entries.put(offset, entry);
    for (Attribute attribute : abbreviation.attributes()) {
      entry.attributes.put(attribute.name(), value(attribute.form()));
    }
    if (abbreviation.hasChildren()) {
      for (DebugEntry child; (child = entry()) != null; ) {
        entry.children.add(child);
      }
    }
    return entry;
  }

  /** The cases are the standard's DW_FORM codes. */
  private Object value(int form) {
    return switch (form) {
      case 0x0b, 0x0c, 0x11 -> Byte.toUnsignedLong(info.get());
      case 0x05, 0x12 -> Short.toUnsignedLong(info.getShort());
      case 0x06, 0x10, 0x13, 0x17 -> relocatedWord();
      case 0x01, 0x07, 0x14, 0x20 -> info.getLong();
      case 0x0d -> varying(info, true);
      case 0x0f, 0x15 -> varying(info, false);
      case 0x19 -> 1L;
      case 0x0e -> ObjectFile.text(strings(), (int) relocatedWord());
      case 0x08 -> ObjectFile.text(take(ObjectFile.textLength(info, info.position()) + 1), 0);
      case 0x0a -> take(Byte.toUnsignedInt(info.get()));
      case 0x03 -> take(info.getChar());
      case 0x04 -> take(info.getInt());
      case 0x09, 0x18 -> take((int) varying(info, false));
      case 0x16 -> value((int) varying(info, false));
      default ->
          throw new IllegalStateException("DWARF 4 has no form 0x" + Integer.toHexString(form));
    };
  }

  /** MinGW's gcc writes the section only if a name is used twice. */
  private ByteBuffer strings() {
    if (strings == null) {
      strings = object.bytes(object.section(".debug_str"));
    }
    return strings;
  }

  private long relocatedWord() {
    ObjectFile.Relocation relocation = relocations.get((long) info.position());
    long stored = Integer.toUnsignedLong(info.getInt());
    return relocation == null ? stored : stored + relocation.symbol().value() + relocation.addend();
  }

  private ByteBuffer take(int size) {
    ByteBuffer taken = info.slice(info.position(), size);
    info.position(info.position() + size);
    return taken;
  }

  /** Reads LEB128. */
  private static long varying(ByteBuffer bytes, boolean isSigned) {
    long value = 0;
    int shift = 0;
    byte next;
    do {
      next = bytes.get();
      value |= (next & 0x7fL) << shift;
      shift += 7;
    } while (next < 0);
    return isSigned && shift < Long.SIZE && (next & 0x40) != 0 ? value | (-1L << shift) : value;
  }
}
