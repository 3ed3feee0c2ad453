package muffin.core.loading;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import muffin.core.system.OperatingSystem;

/**
 * Looks a file over before the loader gets it. The loader dies of SIGBUS on a truncated library,
 * and says "No such file" of one for another processor.
 */
final class ElfFile {
  private ElfFile() {}

  /**
   * Tells whether a file is in ELF format at all.
   *
   * @throws IOException if it is, but is unfit to load; or if it cannot be read
   */
  static boolean check(File file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      long length = in.length();
      ByteBuffer header = read(in, (int) Math.min(length, ProgramHeader.FILE_HEADER_SIZE));
      if (!ProgramHeader.isElf(header)) {
        return false;
      }
      requireLength(length, ProgramHeader.FILE_HEADER_SIZE);
      requireThisProcessor(header);
      long offset = ProgramHeader.tableOffset(header);
      int size = ProgramHeader.tableSize(header);
      requireLength(length, offset);
      requireLength(length, offset + size);
      in.seek(offset);
      for (ProgramHeader segment : ProgramHeader.parse(read(in, size))) {
        if (segment.type() == ProgramHeader.LOAD) {
          requireLength(length, segment.fileEnd());
        }
      }
      return true;
    }
  }

  private static void requireThisProcessor(ByteBuffer header) throws IOException {
    if (!ProgramHeader.is64Bit(header)) {
      throw new IOException("wrong architecture: it is a 32-bit library, and this JVM is 64-bit");
    }
    String ours = OperatingSystem.architecture();
    int machine = header.getChar(18);
    String theirs =
        switch (machine) {
          case 21 -> "ppc64";
          case 22 -> "s390x";
          case 62 -> "x86_64";
          case 183 -> "aarch64";
          case 243 -> "riscv64";
          case 258 -> "loongarch64";
          default -> ours; // Left to the loader.
        };
    if (!ours.startsWith(theirs)) {
      throw new IOException("wrong architecture: it is for " + theirs + ", not " + ours);
    }
  }

  private static void requireLength(long length, long needed) throws IOException {
    if (needed < 0 || needed > length) {
      throw new IOException(
          "truncated: it has " + length + " bytes of at least " + Long.toUnsignedString(needed));
    }
  }

  private static ByteBuffer read(RandomAccessFile in, int size) throws IOException {
    byte[] bytes = new byte[size];
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }
}
