package muffin.core.host.linux;

import java.nio.ByteBuffer;
import java.util.List;
import muffin.core.host.Host;
import muffin.core.host.Image;
import muffin.core.host.NativeBytes;
import org.jspecify.annotations.Nullable;

/** Where the segments of one loaded ELF file are. */
final class ElfImage implements Image {
  private static final int SMALLEST_PAGE = 4096;

  private final Host host;
  private final String path;
  private final ProgramHeader[] headers;
  private final long start;
  private final long end;
  private final long bias;

  private ElfImage(Host host, long start, long path, ProgramHeader[] headers) {
    long lowest = Long.MAX_VALUE;
    long highest = 0;
    for (ProgramHeader header : headers) {
      if (header.type() == ProgramHeader.LOAD) {
        lowest = Math.min(lowest, header.address());
        highest = Math.max(highest, header.address() + header.size());
      }
    }
    this.host = host;
    this.path = textAt(path);
    this.headers = headers;
    this.start = start;
    this.bias = start - (lowest & -SMALLEST_PAGE);
    this.end = bias + highest;
  }

  /** Returns the image with this start, and with the path that a pointer gives. */
  static @Nullable Image at(Host host, long start, long path) {
    if (start == 0) {
      return null;
    }
    ByteBuffer header = NativeBytes.read(start, ProgramHeader.FILE_HEADER_SIZE);
    if (!ProgramHeader.isElf(header) || !ProgramHeader.is64Bit(header)) {
      return null;
    }
    long offset = ProgramHeader.tableOffset(header);
    int size = ProgramHeader.tableSize(header);
    if (offset + size > SMALLEST_PAGE) {
      return null; // A tool has moved the table, perhaps to where nothing is mapped.
    }
    ByteBuffer table = NativeBytes.read(start + offset, size);
    return new ElfImage(host, start, path, ProgramHeader.parse(table));
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public @Nullable String ownName() {
    List<String> names = dynamicSection().texts(DynamicSection.DT_SONAME);
    return names.isEmpty() ? null : names.getFirst();
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long end() {
    return end;
  }

  /** Returns what the loader added to each address in the file. */
  long bias() {
    return bias;
  }

  @Override
  public boolean isExecutable(long address) {
    ProgramHeader segment = segmentAt(ProgramHeader.LOAD, address);
    return segment != null && segment.isExecutable();
  }

  @Override
  public boolean isWritable(long address) {
    ProgramHeader segment = segmentAt(ProgramHeader.LOAD, address);
    return segment != null
        && segment.isWritable()
        && segmentAt(ProgramHeader.RELRO, address) == null;
  }

  /**
   * The target of an indirect function has no symbol; some linkers put constants among the code.
   */
  @Override
  public boolean isData(long address) {
    return !isExecutable(address) || dynamicSection().isObject(address);
  }

  @Override
  public long sizeOf(long address) {
    return dynamicSection().sizeOf(address);
  }

  @Override
  public List<String> needed() {
    return dynamicSection().texts(DynamicSection.DT_NEEDED);
  }

  @Override
  public List<String> exportedNames() {
    return dynamicSection().exportedNames();
  }

  @Override
  public boolean isRedirected(long own, long other) {
    return dynamicSection().isRedirected(own, other);
  }

  String textAt(long address) {
    int length = address == 0 ? 0 : (int) host.call("strlen", address, 0, 0);
    return NativeBytes.text(NativeBytes.read(address, length), 0, Host.charset());
  }

  private DynamicSection dynamicSection() {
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
