package muffin.core.host.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import muffin.core.host.NativeBytes;

/** What a loaded ELF file exports, needs and refers to. Valid only while it stays loaded. */
final class DynamicSection {
  static final long DT_NEEDED = 1;
  private static final long DT_PLTRELSZ = 2;
  private static final long DT_HASH = 4;
  static final long DT_STRTAB = 5;
  private static final long DT_SYMTAB = 6;
  private static final long DT_RELA = 7;
  private static final long DT_RELASZ = 8;
  private static final long DT_STRSZ = 10;
  static final long DT_SONAME = 14;
  private static final long DT_JMPREL = 23;
  private static final long DT_GNU_HASH = 0x6ffffef5;
  private static final int ENTRY_SIZE = 16;
  private static final int SYMBOL_SIZE = 24;
  private static final int RELOCATION_SIZE = 24;
  private static final int SHN_ABS = 0xfff1;

  private final ElfImage image;
  private final ByteBuffer entries;

  DynamicSection(ElfImage image, ByteBuffer entries) {
    this.image = image;
    this.entries = entries;
  }

  List<String> exportedNames() {
    ByteBuffer symbols = symbols();
    ByteBuffer strings = NativeBytes.read(address(DT_STRTAB), (int) value(DT_STRSZ));
    List<String> names = new ArrayList<>();
    for (int at = 0; at < symbols.limit(); at += SYMBOL_SIZE) {
      if (isExported(symbols, at)) {
        names.add(NativeBytes.text(strings, symbols.getInt(at), UTF_8));
      }
    }
    return names;
  }

  boolean isObject(long address) {
    ByteBuffer symbols = symbols();
    for (int at = 0; at < symbols.limit(); at += SYMBOL_SIZE) {
      if (defines(symbols, at, address) && type(symbols, at) == 1) { // STT_OBJECT
        return true;
      }
    }
    return false;
  }

  long sizeOf(long address) {
    ByteBuffer symbols = symbols();
    long size = 0;
    for (int at = 0; at < symbols.limit(); at += SYMBOL_SIZE) {
      if (defines(symbols, at, address)) {
        size = Math.max(size, symbols.getLong(at + 16));
      }
    }
    return size == 0 ? -1 : size;
  }

  boolean isRedirected(long own, long other) {
    return isRedirected(DT_RELA, DT_RELASZ, own, other)
        || isRedirected(DT_JMPREL, DT_PLTRELSZ, own, other);
  }

  private boolean isRedirected(long table, long size, long own, long other) {
    ByteBuffer symbols = symbols();
    ByteBuffer relocations = NativeBytes.read(address(table), (int) value(size));
    for (int at = 0; at < relocations.limit(); at += RELOCATION_SIZE) {
      long symbol = (relocations.getLong(at + 8) >>> 32) * SYMBOL_SIZE;
      if (symbol < symbols.limit() && defines(symbols, (int) symbol, own)) {
        long slot = image.bias() + relocations.getLong(at);
        if (NativeBytes.word(slot) == other + relocations.getLong(at + 16)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean defines(ByteBuffer symbols, int at, long address) {
    return image.bias() + symbols.getLong(at + 8) == address
        && isExported(symbols, at)
        && type(symbols, at) != 6; // STT_TLS: its value is no address.
  }

  private static boolean isExported(ByteBuffer symbols, int at) {
    int section = symbols.getChar(at + 6);
    boolean isLocal = (symbols.get(at + 4) & 0xf0) == 0;
    return section != 0 && section != SHN_ABS && !isLocal;
  }

  private static int type(ByteBuffer symbols, int at) {
    return symbols.get(at + 4) & 0xf;
  }

  private ByteBuffer symbols() {
    return NativeBytes.read(address(DT_SYMTAB), symbolCount() * SYMBOL_SIZE);
  }

  /** Only the hash tables tell how many symbols there are. */
  private int symbolCount() {
    long table = address(DT_GNU_HASH);
    if (table == 0) {
      return address(DT_HASH) == 0 ? 0 : NativeBytes.read(address(DT_HASH), 8).getInt(4);
    }
    ByteBuffer header = NativeBytes.read(table, 16);
    int firstHashed = header.getInt(4);
    long bucketsAt = table + 16 + 8L * header.getInt(8);
    ByteBuffer buckets = NativeBytes.read(bucketsAt, 4 * header.getInt(0));
    int last = 0;
    while (buckets.hasRemaining()) {
      last = Math.max(last, buckets.getInt());
    }
    if (last == 0) {
      return firstHashed;
    }
    // The lowest bit marks the end of a chain, and the last chain ends the table.
    long chains = bucketsAt + buckets.limit();
    while ((NativeBytes.read(chains + 4L * (last - firstHashed), 4).getInt(0) & 1) == 0) {
      last++;
    }
    return last + 1;
  }

  List<String> texts(long tag) {
    List<String> texts = new ArrayList<>();
    for (long offset : values(entries, tag)) {
      texts.add(image.textAt(address(DT_STRTAB) + offset));
    }
    return texts;
  }

  /** glibc relocates these entries in place; musl and the vDSO leave them as linked. */
  private long address(long tag) {
    long value = value(tag);
    return value == 0 || image.holds(value) ? value : value + image.bias();
  }

  private long value(long tag) {
    List<Long> values = values(entries, tag);
    return values.isEmpty() ? 0 : values.getFirst();
  }

  static List<Long> values(ByteBuffer entries, long tag) {
    List<Long> values = new ArrayList<>();
    for (int at = 0; at < entries.limit() && entries.getLong(at) != 0; at += ENTRY_SIZE) {
      if (entries.getLong(at) == tag) {
        values.add(entries.getLong(at + 8));
      }
    }
    return values;
  }
}
