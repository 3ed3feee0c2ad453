package muffin.core.loading;

import java.nio.ByteBuffer;
import muffin.core.system.NativeBytes;
import muffin.core.system.OperatingSystem;
import org.jspecify.annotations.Nullable;

/** Where the segments of one loaded ELF file are. Memory is read, as the file may have changed. */
final class ElfImage {
  /** Whether libraries can be looked into on this system. */
  static final boolean IS_SUPPORTED = OperatingSystem.CURRENT == OperatingSystem.LINUX;

  private static final int SMALLEST_PAGE = 4096;

  private final String name;
  private final ProgramHeader[] headers;
  private final long start;
  private final long end;
  private final long bias;

  private ElfImage(DynamicLinker.Origin origin, ProgramHeader[] headers) {
    long lowest = Long.MAX_VALUE;
    long highest = 0;
    for (ProgramHeader header : headers) {
      if (header.type() == ProgramHeader.LOAD) {
        lowest = Math.min(lowest, header.address());
        highest = Math.max(highest, header.address() + header.size());
      }
    }
    this.name = origin.name();
    this.headers = headers;
    this.start = origin.base();
    this.bias = start - (lowest & -SMALLEST_PAGE);
    this.end = bias + highest;
  }

  /** Returns the image that holds an address. The caller keeps it from being unloaded. */
  static @Nullable ElfImage at(long address) {
    DynamicLinker.Origin origin = IS_SUPPORTED ? DynamicLinker.originOf(address) : null;
    if (origin == null || origin.base() == 0) {
      return null;
    }
    ByteBuffer header = NativeBytes.read(origin.base(), ProgramHeader.FILE_HEADER_SIZE);
    if (!ProgramHeader.isElf(header) || !ProgramHeader.is64Bit(header)) {
      return null;
    }
    long offset = ProgramHeader.tableOffset(header);
    int size = ProgramHeader.tableSize(header);
    if (offset + size > SMALLEST_PAGE) {
      return null; // A tool has moved the table, perhaps to where nothing is mapped.
    }
    ByteBuffer table = NativeBytes.read(origin.base() + offset, size);
    return new ElfImage(origin, ProgramHeader.parse(table));
  }

  static @Nullable ElfImage of(long handle) {
    return IS_SUPPORTED ? at(DynamicLinker.addressIn(handle)) : null;
  }

  /** Returns the path that the loader knows this image by. */
  String name() {
    return name;
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }

  /** Returns what the loader added to each address in the file. */
  long bias() {
    return bias;
  }

  boolean holds(long address) {
    return start <= address && address < end;
  }

  boolean isExecutable(long address) {
    ProgramHeader segment = segmentAt(ProgramHeader.LOAD, address);
    return segment != null && segment.isExecutable();
  }

  boolean isWritable(long address) {
    ProgramHeader segment = segmentAt(ProgramHeader.LOAD, address);
    return segment != null
        && segment.isWritable()
        && segmentAt(ProgramHeader.RELRO, address) == null;
  }

  DynamicSection dynamicSection() {
    for (ProgramHeader header : headers) {
      if (header.type() == ProgramHeader.DYNAMIC) {
        return new DynamicSection(
            this, NativeBytes.read(bias + header.address(), (int) header.size()));
      }
    }
    return new DynamicSection(this, ByteBuffer.allocate(0));
  }

  private @Nullable ProgramHeader segmentAt(int type, long address) {
    for (ProgramHeader header : headers) {
      if (header.type() == type && header.holds(address - bias)) {
        return header;
      }
    }
    return null;
  }
}
