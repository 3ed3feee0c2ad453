package muffin.core.system;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** The functions of the C library that Muffin itself needs, each linked on its first call. */
public final class Libc {
  private Libc() {}

  /**
   * Returns the address of uninitialized memory, never 0.
   *
   * @throws OutOfMemoryError if C has none to give
   */
  public static long malloc(long size) {
    NativeAccess.require();
    if (size < 0) {
      throw new IllegalArgumentException("Cannot allocate a negative size: " + size);
    }
    long address;
    try {
      address = (long) Malloc.HANDLE.invokeExact(Math.max(size, 1));
    } catch (Throwable e) {
      throw WordCall.unchecked(e);
    }
    if (address == 0) {
      throw new OutOfMemoryError("malloc cannot allocate " + size + " bytes");
    }
    return address;
  }

  /** Releases memory from {@code malloc}; does nothing for 0. */
  public static void free(long address) {
    NativeAccess.require();
    try {
      Free.HANDLE.invokeExact(address);
    } catch (Throwable e) {
      throw WordCall.unchecked(e);
    }
  }

  /** Returns where errno is. On a virtual thread that holds only until it next blocks. */
  public static long errnoAddress() {
    NativeAccess.require();
    try {
      return (long) ErrnoLocation.HANDLE.invokeExact();
    } catch (Throwable e) {
      throw WordCall.unchecked(e);
    }
  }

  /** Tells whether a whole range is mapped and readable; true where the system does not say. */
  public static boolean isReadable(long address, long size) {
    NativeAccess.require();
    if (size <= 0) {
      return size == 0;
    }
    if (OperatingSystem.CURRENT != OperatingSystem.LINUX) {
      return true;
    }
    // AArch64 ignores the top byte of an address, and allocators may keep a tag there.
    long start = OperatingSystem.architecture().equals("aarch64") ? address << 8 >>> 8 : address;
    if (start < 0 || start + size < 0) {
      return false;
    }
    return Prefault.succeeds(start, size) || MemoryMap.read().isReadable(start, size);
  }

  @SuppressWarnings("restricted")
  private static MethodHandle link(
      MemorySegment function, FunctionDescriptor descriptor, Linker.Option... options) {
    return Linker.nativeLinker().downcallHandle(function, descriptor, options);
  }

  private static final class Malloc {
    static final MethodHandle HANDLE =
        link(GlobalSymbols.function("malloc"), FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));
  }

  private static final class Free {
    static final MethodHandle HANDLE =
        link(GlobalSymbols.function("free"), FunctionDescriptor.ofVoid(JAVA_LONG));
  }

  private static final class ErrnoLocation {
    static final MethodHandle HANDLE =
        link(
            GlobalSymbols.function("__errno_location", "__error", "_errno", "__errno"),
            FunctionDescriptor.of(JAVA_LONG),
            Linker.Option.critical(false));
  }

  /** A quick yes, from Linux 5.14 on: the kernel maps the pages in as a read would, or declines. */
  private static final class Prefault {
    private static final int MADV_POPULATE_READ = 22;

    /** Beyond this, reading the memory map is cheaper, and pulls no file in from disk. */
    private static final long LIMIT = 4 << 20;

    private static final MemorySegment MADVISE = GlobalSymbols.function("madvise");
    private static final long PAGE = (int) WordCall.call("getpagesize", 0, 0, 0);

    /** An emulator may agree to any advice, even about the page at NULL. */
    private static final boolean IS_HONEST = !populate(0, 1);

    static boolean succeeds(long address, long size) {
      return IS_HONEST && size <= LIMIT && populate(address, size);
    }

    private static boolean populate(long address, long size) {
      long page = address & -PAGE;
      return (int) WordCall.call(MADVISE, page, address - page + size, MADV_POPULATE_READ) == 0;
    }
  }
}
