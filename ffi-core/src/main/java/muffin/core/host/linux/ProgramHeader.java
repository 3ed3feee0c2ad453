package muffin.core.host.linux;

import java.nio.ByteBuffer;

/** One entry of the table in which a 64-bit ELF file tells the loader what to map. */
record ProgramHeader(int type, int flags, long offset, long fileEnd, long address, long size) {
  static final int LOAD = 1;
  static final int DYNAMIC = 2;
  static final int STACK = 0x6474e551;
  static final int RELRO = 0x6474e552;

  /** The size of the ELF header, which locates the table. */
  static final int FILE_HEADER_SIZE = 64;

  static final int ENTRY_SIZE = 56;

  static boolean isElf(ByteBuffer header) {
    return header.limit() >= 4
        && header.get(0) == 0x7f
        && header.get(1) == 'E'
        && header.get(2) == 'L'
        && header.get(3) == 'F';
  }

  static boolean is64Bit(ByteBuffer header) {
    return header.get(4) == 2;
  }

  static long tableOffset(ByteBuffer header) {
    return header.getLong(32);
  }

  static int tableSize(ByteBuffer header) {
    return header.getChar(56) * ENTRY_SIZE;
  }

  static ProgramHeader[] parse(ByteBuffer table) {
    ProgramHeader[] headers = new ProgramHeader[table.limit() / ENTRY_SIZE];
    for (int i = 0; i < headers.length; i++) {
      int at = i * ENTRY_SIZE;
      headers[i] =
          new ProgramHeader(
              table.getInt(at),
              table.getInt(at + 4),
              table.getLong(at + 8),
              table.getLong(at + 8) + table.getLong(at + 32),
              table.getLong(at + 16),
              table.getLong(at + 40));
    }
    return headers;
  }

  boolean holds(long linkedAddress) {
    return address <= linkedAddress && linkedAddress < address + size;
  }

  boolean isExecutable() {
    return (flags & 1) != 0;
  }

  boolean isWritable() {
    return (flags & 2) != 0;
  }
}
