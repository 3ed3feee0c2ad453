package muffin.core.host.posix;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import muffin.core.host.Host;
import muffin.core.host.NativeBytes;
import muffin.core.host.WordCall;

/** A Unix, of which only POSIX is assumed. */
public class PosixHost extends Host {
  protected static final int RTLD_LAZY = 1;
  private static final int RTLD_NOW = 2;
  private static final int READ_AND_EXECUTE = 5;

  private final String name;

  protected PosixHost(String name) {
    this.name = name;
  }

  public static Host named(String system) {
    return new PosixHost(system.replace(" ", "").toLowerCase(Locale.ROOT));
  }

  @Override
  public List<String> resourceNames() {
    return List.of(name);
  }

  @Override
  public List<String> fileNames(String name) {
    return fileNames(name, ".so");
  }

  /** A versioned name stands for itself. */
  protected static List<String> fileNames(String name, String suffix) {
    if (name.endsWith(suffix) || name.contains(suffix + ".")) {
      return name.startsWith("lib") ? List.of(name) : List.of(name, "lib" + name);
    }
    String prefixed = "lib" + name + suffix;
    return name.startsWith("lib") ? List.of(name + suffix, prefixed) : List.of(prefixed);
  }

  @Override
  public String pathVariable() {
    return "LD_LIBRARY_PATH";
  }

  @Override
  public List<String> systemFolders() {
    return List.of("/usr/local/lib", "/lib", "/usr/lib");
  }

  /** The loader has an index of versioned names, but knows neither scripts nor short names. */
  @Override
  public boolean isForLoader(String name) {
    return name.contains(".so.");
  }

  /** Returns {@code RTLD_GLOBAL} or {@code RTLD_LOCAL}. */
  protected int visibility(boolean isGlobal) {
    return isGlobal ? 0x100 : 0;
  }

  /**
   * Unless told otherwise, binds all symbols now, as one that is missing later ends the process.
   */
  protected final int mode(int options) {
    return ((options & LAZY) != 0 ? RTLD_LAZY : RTLD_NOW) | visibility((options & GLOBAL) != 0);
  }

  @Override
  public long open(String file, int options) throws IOException {
    StringBuilder reason = new StringBuilder();
    long handle = tryOpen(file, mode(options), reason);
    if (handle == 0 && (Thread.currentThread().isVirtual() || reason.isEmpty())) {
      // The error belongs to the carrier, which a virtual thread may leave between two calls. A
      // failed dlopen has no effect, so it can be repeated on a thread that nothing else uses.
      reason.setLength(0);
      handle =
          CompletableFuture.supplyAsync(
                  () -> tryOpen(file, mode(options), reason),
                  task -> Thread.ofPlatform().name("muffin-dlopen").start(task))
              .join();
    }
    if (handle == 0) {
      throw new IOException(
          reason.substring(reason.indexOf(file + ": ") == 0 ? file.length() + 2 : 0));
    }
    return handle;
  }

  private long tryOpen(String file, int mode, StringBuilder reason) {
    // Found ahead, because looking a symbol up wipes the error that dlerror is about to report.
    MemorySegment dlerror = function("dlerror");
    MemorySegment strncpy = function("strncpy");
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment buffer = arena.allocate(8192);
      long handle = keepingArithmetic("dlopen", NativeBytes.fileName(file, arena), mode);
      long error = handle == 0 ? WordCall.call(dlerror, 0, 0, 0) : 0;
      if (error != 0) {
        WordCall.call(strncpy, buffer.address(), error, buffer.byteSize());
        reason.append(NativeBytes.text(buffer));
      }
      return handle;
    }
  }

  @Override
  public long hold(String file) {
    return 0;
  }

  @Override
  public void close(long handle) {
    keepingArithmetic("dlclose", handle, 0);
  }

  /**
   * A constructor or destructor may change how the thread rounds, as {@code -ffast-math}'s does.
   */
  private long keepingArithmetic(String function, long first, long second) {
    MemorySegment target = function(function);
    MemorySegment restore = function("fesetenv");
    try (Arena arena = Arena.ofConfined()) {
      long environment = arena.allocate(128, 16).address();
      call("fegetenv", environment, 0, 0);
      long result = WordCall.call(target, first, second, 0);
      WordCall.call(restore, environment, 0, 0);
      return result;
    }
  }

  @Override
  public long find(long handle, String symbol) {
    try (Arena arena = Arena.ofConfined()) {
      return call("dlsym", handle, arena.allocateFrom(symbol).address(), 0);
    }
  }

  /** The JDK's look-up needs no downcall. */
  @Override
  @SuppressWarnings("restricted")
  public SymbolLookup symbols(long handle, String path, Arena hold) {
    try {
      return SymbolLookup.libraryLookup(path, hold);
    } catch (IllegalArgumentException notByThatPath) {
      return super.symbols(handle, path, hold);
    }
  }

  @Override
  public MemorySegment errnoFunction() {
    return function("__errno_location", "__error", "__errno");
  }

  @Override
  public String errnoNames() {
    return FIRST_ERRNO_NAMES.replace("EAGAIN", "-");
  }

  @Override
  public void describeErrno(int errno, long buffer, long room) {
    // glibc's plain strerror_r is not the POSIX one, and may leave the buffer empty.
    WordCall.call(function("__xpg_strerror_r", "strerror_r"), errno, buffer, room);
  }

  @Override
  public int pageSize() {
    return (int) call("getpagesize", 0, 0, 0);
  }

  @Override
  protected boolean makeExecutable(MemorySegment page) {
    return (int) call("mprotect", page.address(), page.byteSize(), READ_AND_EXECUTE) == 0;
  }
}
