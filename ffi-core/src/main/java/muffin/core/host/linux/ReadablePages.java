package muffin.core.host.linux;

import java.lang.foreign.MemorySegment;
import muffin.core.host.Host;
import muffin.core.host.WordCall;

/** Tells whether memory can be read, without reading it. */
final class ReadablePages {
  private static final int MADV_POPULATE_READ = 22;

  /** Beyond this, reading the memory map is cheaper, and pulls no file in from disk. */
  private static final long LIMIT = 4 << 20;

  private final MemorySegment madvise;
  private final long pageSize;

  /** AArch64 ignores the top byte of an address, and allocators may keep a tag there. */
  private final long addressBits = Host.architecture().equals("aarch64") ? -1L >>> 8 : -1L;

  /** An emulator may agree to any advice, even about the page at NULL. */
  private final boolean isHonest;

  ReadablePages(Host host) {
    madvise = host.function("madvise");
    pageSize = host.pageSize();
    isHonest = !populate(0, 1);
  }

  boolean cover(long address, long size) {
    long start = address & addressBits;
    if (start < 0 || start + size < 0) {
      return false;
    }
    return (isHonest && size <= LIMIT && populate(start, size))
        || MemoryMap.read().isReadable(start, size);
  }

  /** A quick yes, from Linux 5.14 on: the kernel maps the pages in as a read would, or declines. */
  private boolean populate(long address, long size) {
    long page = address & -pageSize;
    return (int) WordCall.call(madvise, page, address - page + size, MADV_POPULATE_READ) == 0;
  }
}
