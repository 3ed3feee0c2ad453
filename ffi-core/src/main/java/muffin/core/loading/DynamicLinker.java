package muffin.core.loading;

import static muffin.core.system.WordCall.call;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import muffin.core.system.GlobalSymbols;
import muffin.core.system.NativeBytes;
import muffin.core.system.OperatingSystem;
import org.jspecify.annotations.Nullable;

/** The functions of {@code dlfcn.h}. */
final class DynamicLinker {
  private static final int RTLD_LAZY = 1;
  private static final int RTLD_NOW = 2;
  private static final int RTLD_LOCAL = OperatingSystem.CURRENT == OperatingSystem.MACOS ? 4 : 0;
  private static final int LINUX_RTLD_NOLOAD = 4;
  private static final int RTLD_DI_LINKMAP = 2;

  // Found ahead, because looking a symbol up wipes the error that dlerror is about to report.
  private static final MemorySegment DLOPEN = GlobalSymbols.function("dlopen");
  private static final MemorySegment DLERROR = GlobalSymbols.function("dlerror");
  private static final MemorySegment STRNCPY = GlobalSymbols.function("strncpy");

  /** A handle, or else 0 and the loader's reason. */
  record Opened(long handle, String reason) {}

  /** A loaded file: the name that the loader knows it by, and the address of its first byte. */
  record Origin(String name, long base) {}

  private DynamicLinker() {}

  /** Loads a file and binds all its symbols now, as one that is missing later ends the process. */
  static Opened open(String file) {
    Opened opened = tryOpen(file);
    if (opened.handle() != 0
        || !(Thread.currentThread().isVirtual() || opened.reason().isEmpty())) {
      return opened;
    }
    // The error belongs to the carrier, which a virtual thread may leave between two calls. A
    // failed dlopen has no effect, so it can be repeated on a thread that nothing else uses.
    return CompletableFuture.supplyAsync(
            () -> tryOpen(file), task -> Thread.ofPlatform().name("muffin-dlopen").start(task))
        .join();
  }

  private static Opened tryOpen(String file) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment reason = arena.allocate(8192);
      long buffer = reason.address();
      long room = reason.byteSize();
      long handle = call(DLOPEN, NativeBytes.fileName(file, arena), RTLD_NOW | RTLD_LOCAL, 0);
      if (handle != 0) {
        return new Opened(handle, "");
      }
      long error = call(DLERROR, 0, 0, 0);
      if (error != 0) {
        call(STRNCPY, buffer, error, room);
      }
      return new Opened(0, NativeBytes.text(reason));
    }
  }

  static void close(long handle) {
    call("dlclose", handle, 0, 0);
  }

  /** On Linux, takes one more hold on a file if it is loaded already; else returns 0. */
  static long hold(String file) {
    try (Arena arena = Arena.ofConfined()) {
      return call(DLOPEN, NativeBytes.fileName(file, arena), RTLD_LAZY | LINUX_RTLD_NOLOAD, 0);
    }
  }

  /** Returns the address of a symbol, or 0. */
  static long find(long handle, String symbol) {
    try (Arena arena = Arena.ofConfined()) {
      return call("dlsym", handle, arena.allocateFrom(symbol).address(), 0);
    }
  }

  /** On Linux, returns an address inside the file that a handle stands for, or 0. */
  static long addressIn(long handle) {
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(8, 8).address();
      if ((int) call("dlinfo", handle, RTLD_DI_LINKMAP, result) != 0) {
        return 0;
      }
      long linkMap = NativeBytes.read(result, 8).getLong(0);
      return NativeBytes.read(linkMap, 24).getLong(16); // l_ld, its dynamic section
    }
  }

  /** Returns the file that an address lies in. */
  static @Nullable Origin originOf(long address) {
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(32, 8).address();
      if ((int) call("dladdr", address, result, 0) == 0) {
        return null;
      }
      ByteBuffer info = NativeBytes.read(result, 16);
      return new Origin(textAt(info.getLong(0)), info.getLong(8));
    }
  }

  static String textAt(long address) {
    if (address == 0) {
      return "";
    }
    int length = (int) call("strlen", address, 0, 0);
    return NativeBytes.text(NativeBytes.read(address, length), 0, OperatingSystem.charset());
  }
}
