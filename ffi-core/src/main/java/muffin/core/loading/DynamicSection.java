package muffin.core.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import muffin.core.system.NativeBytes;
import org.jspecify.annotations.Nullable;

/** What a loaded ELF file exports, needs and refers to. Valid only while it stays loaded. */
final class DynamicSection {
  private static final long DT_NEEDED = 1;
  private static final long DT_HASH = 4;
  private static final long DT_STRTAB = 5;
  private static final long DT_SYMTAB = 6;
  private static final long DT_RELA = 7;
  private static final long DT_RELASZ = 8;
  private static final long DT_STRSZ = 10;
  private static final long DT_SONAME = 14;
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

  /** Returns the name that the library gives itself, such as libz.so.1. */
  @Nullable String soname() {
    List<String> names = texts(DT_SONAME);
    return names.isEmpty() ? null : names.getFirst();
  }

  List<String> needed() {
    return texts(DT_NEEDED);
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

  SymbolInfo describe(long address) {
    ByteBuffer symbols = symbols();
    // The target of an indirect function has no symbol, nor has a label of assembly a type.
    SymbolInfo.Kind kind =
        image.isExecutable(address) ? SymbolInfo.Kind.FUNCTION : SymbolInfo.Kind.DATA;
    long size = 0;
    for (int at = 0; at < symbols.limit(); at += SYMBOL_SIZE) {
      if (defines(symbols, at, address)) {
        size = Math.max(size, symbols.getLong(at + 16));
        if (type(symbols, at) == 1) { // STT_OBJECT: some linkers put constants among the code.
          kind = SymbolInfo.Kind.DATA;
        }
      }
    }
    return new SymbolInfo(kind, size == 0 ? -1 : size, image.isWritable(address));
  }

  /** Tells whether the loader bound this file's uses of its own variable to another copy. */
  boolean isRedirected(long own, long other) {
    ByteBuffer symbols = symbols();
    ByteBuffer relocations = NativeBytes.read(address(DT_RELA), (int) value(DT_RELASZ));
    for (int at = 0; at < relocations.limit(); at += RELOCATION_SIZE) {
      long symbol = (relocations.getLong(at + 8) >>> 32) * SYMBOL_SIZE;
      if (symbol < symbols.limit() && defines(symbols, (int) symbol, own)) {
        long slot = image.bias() + relocations.getLong(at);
        if (NativeBytes.read(slot, 8).getLong(0) == other + relocations.getLong(at + 16)) {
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

  private List<String> texts(long tag) {
    List<String> texts = new ArrayList<>();
    for (int at = next(tag, 0); at >= 0; at = next(tag, at + ENTRY_SIZE)) {
      texts.add(DynamicLinker.textAt(address(DT_STRTAB) + entries.getLong(at + 8)));
    }
    return texts;
  }

  /** glibc relocates these entries in place; musl and the vDSO leave them as linked. */
  private long address(long tag) {
    long value = value(tag);
    return value == 0 || image.holds(value) ? value : value + image.bias();
  }

  private long value(long tag) {
    int at = next(tag, 0);
    return at < 0 ? 0 : entries.getLong(at + 8);
  }

  private int next(long tag, int from) {
    for (int at = from; at < entries.limit() && entries.getLong(at) != 0; at += ENTRY_SIZE) {
      if (entries.getLong(at) == tag) {
        return at;
      }
    }
    return -1;
  }
}
