package muffin.core.host.linux;

import static java.nio.channels.FileChannel.MapMode.READ_ONLY;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import muffin.core.host.Host;
import muffin.core.host.NativeBytes;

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
        Host.refuseOtherSystems(header);
        return false;
      }
      Host.requireLength(length, ProgramHeader.FILE_HEADER_SIZE);
      requireThisProcessor(header);
      long offset = ProgramHeader.tableOffset(header);
      int size = ProgramHeader.tableSize(header);
      Host.requireLength(length, offset);
      Host.requireLength(length, offset + size);
      in.seek(offset);
      for (ProgramHeader segment : ProgramHeader.parse(read(in, size))) {
        if (segment.type() == ProgramHeader.LOAD) {
          Host.requireLength(length, segment.fileEnd());
        }
      }
      return true;
    }
  }

  private static void requireThisProcessor(ByteBuffer header) throws IOException {
    if (!ProgramHeader.is64Bit(header)) {
      throw new IOException("wrong architecture: it is a 32-bit library, and this JVM is 64-bit");
    }
    if (header.get(7) != 0 && header.get(7) != 3) { // Linux marks its own as System V or GNU.
      throw new IOException("wrong system: it is for another Unix (" + header.get(7) + ")");
    }
    String ours = Host.architecture();
    int machine = header.getChar(18);
    String theirs =
        switch (machine) {
          case 21 -> "ppc64";
          case 22 -> "s390x";
          case 62 -> "x86_64";
          case 183 -> "aarch64";
          case 243 -> "riscv64";
          case 258 -> "loongarch64";
          default -> "another processor (" + machine + ")";
        };
    if (!ours.startsWith(theirs)) {
      throw Host.wrongProcessor(theirs);
    }
  }

  /** Returns the names of the libraries that a whole file needs. */
  static List<String> needed(ByteBuffer file) {
    file.order(ByteOrder.nativeOrder());
    try {
      if (!ProgramHeader.isElf(file) || !ProgramHeader.is64Bit(file)) {
        return List.of();
      }
      ProgramHeader[] headers =
          ProgramHeader.parse(
              slice(file, ProgramHeader.tableOffset(file), ProgramHeader.tableSize(file)));
      List<String> names = new ArrayList<>();
      for (ProgramHeader dynamic : headers) {
        if (dynamic.type() == ProgramHeader.DYNAMIC) {
          ByteBuffer entries = slice(file, dynamic.offset(), dynamic.fileEnd() - dynamic.offset());
          long strings = DynamicSection.values(entries, DynamicSection.DT_STRTAB).getFirst();
          for (long name : DynamicSection.values(entries, DynamicSection.DT_NEEDED)) {
            names.add(NativeBytes.text(file, offsetOf(strings + name, headers), Host.charset()));
          }
        }
      }
      return names;
    } catch (IndexOutOfBoundsException | NoSuchElementException malformed) {
      return List.of();
    }
  }

  /** Adds the likely cause to the loader's reason, if a file was linked to the other C library. */
  static IOException blameCLibrary(File file, boolean isMusl, IOException failure) {
    if (!file.isAbsolute() || file.length() > Integer.MAX_VALUE) {
      return failure;
    }
    try (FileChannel in = FileChannel.open(file.toPath());
        Arena arena = Arena.ofConfined()) {
      for (String name : needed(in.map(READ_ONLY, 0, in.size(), arena).asByteBuffer())) {
        boolean isForMusl = name.equals("libc.so") || name.startsWith("libc.musl-");
        if (isMusl ? name.equals("libc.so.6") : isForMusl) {
          String clash = isMusl ? "glibc, not musl" : "musl, not glibc";
          return new IOException(
              "wrong C library: it is for " + clash + ": " + failure.getMessage());
        }
      }
    } catch (IOException unreadable) {
      failure.addSuppressed(unreadable);
    }
    return failure;
  }

  private static int offsetOf(long address, ProgramHeader[] headers) {
    for (ProgramHeader header : headers) {
      if (header.type() == ProgramHeader.LOAD && header.holds(address)) {
        return (int) (address - header.address() + header.offset());
      }
    }
    return -1;
  }

  private static ByteBuffer slice(ByteBuffer file, long offset, long size) {
    return file.slice((int) offset, (int) size).order(file.order());
  }

  private static ByteBuffer read(RandomAccessFile in, int size) throws IOException {
    byte[] bytes = new byte[size];
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }
}
