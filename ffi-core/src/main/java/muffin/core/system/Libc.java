package muffin.core.system;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import muffin.core.host.WordCall;

/** The functions of the C library that Muffin itself needs. */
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
    long address = WordCall.call(Heap.MALLOC, Math.max(size, 1), 0, 0);
    if (address == 0) {
      throw new OutOfMemoryError("malloc cannot allocate " + size + " bytes");
    }
    return address;
  }

  /** Returns the address of zeros that are aligned to a page, and that are never freed. */
  public static long zeroedPages(long size) {
    NativeAccess.require();
    long address = HOST.call("calloc", size + 4096, 1, 0);
    if (address == 0) {
      throw new OutOfMemoryError("calloc cannot allocate " + size + " bytes");
    }
    return (address + 4095) & -4096;
  }

  /** Releases memory from {@code malloc}; does nothing for 0. */
  public static void free(long address) {
    NativeAccess.require();
    WordCall.call(Heap.FREE, address, 0, 0);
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
    return size <= 0 ? size == 0 : HOST.isReadable(address, size);
  }

  private static final class Heap {
    static final MemorySegment MALLOC = HOST.function("malloc");
    static final MemorySegment FREE = HOST.function("free");
  }

  private static final class ErrnoLocation {
    @SuppressWarnings("restricted")
    static final MethodHandle HANDLE =
        Linker.nativeLinker()
            .downcallHandle(
                HOST.errnoFunction(),
                FunctionDescriptor.of(JAVA_LONG),
                Linker.Option.critical(false));
  }
}
