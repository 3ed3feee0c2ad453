package muffin.core.host;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muffin.api.CType;
import org.jspecify.annotations.Nullable;

/**
 * An operating system: how it names and loads libraries, what it tells of their symbols, its C
 * runtime and its executable memory. The defaults are for a system that tells nothing.
 *
 * <p>Making one calls no C, so its names and tables serve without native access, and on any system.
 */
public abstract class Host {
  /** For {@link #open}: libraries that load later may use this one's symbols. */
  public static final int GLOBAL = 1;

  /** For {@link #open}: each function that the library calls is looked up at its first call. */
  public static final int LAZY = 2;

  /** The system property that names the {@link #unpackingFolder}. */
  public static final String FOLDER_PROPERTY = "muffin.native.directory";

  /** Whether Muffin may run machine code of its own. */
  public static final boolean HAS_MACHINE_CODE =
      !"false".equalsIgnoreCase(System.getProperty("muffin.machineCode"));

  /** The names of errno's values from 1, which all systems took from Unix. */
  protected static final String FIRST_ERRNO_NAMES =
      """
      EPERM ENOENT ESRCH EINTR EIO ENXIO E2BIG ENOEXEC EBADF ECHILD EAGAIN ENOMEM EACCES \
      EFAULT ENOTBLK EBUSY EEXIST EXDEV ENODEV ENOTDIR EISDIR EINVAL ENFILE EMFILE ENOTTY \
      ETXTBSY EFBIG ENOSPC ESPIPE EROFS EMLINK EPIPE EDOM ERANGE \
      """;

  /**
   * In the build's JVM that prepares for a platform, that one's name. Its system is then only
   * named, and never called.
   */
  protected static final @Nullable String PREPARING = System.getProperty("muffin.preparing");

  private @Nullable Gates gates;
  private boolean mayHaveGates = HAS_MACHINE_CODE;

  /** Returns the processor as {@code uname -m} names it on Linux, such as {@code x86_64}. */
  public static String architecture() {
    String name = System.getProperty("os.arch", "");
    return name.equals("amd64") ? "x86_64" : name;
  }

  /** Whether this is a native image of GraalVM, which takes no new code of Java's or JNI's. */
  public static boolean isNativeImage() {
    return System.getProperty("org.graalvm.nativeimage.imagecode") != null;
  }

  /** Returns the encoding of file names and of the system's messages. */
  public static Charset charset() {
    return Charset.forName(
        System.getProperty("sun.jnu.encoding", "UTF-8"), Charset.defaultCharset());
  }

  // Where libraries are

  /** Returns what the folders of packed libraries call this system, best first. */
  public abstract List<String> resourceNames();

  /** Returns the files that a library's name may stand for: libz.so for z, libz and libz.so. */
  public abstract List<String> fileNames(String name);

  /** Returns the environment variable that the system's loader reads. */
  public abstract String pathVariable();

  /** Returns the folders that the user chose, which are searched first. */
  public List<String> chosenFolders() {
    List<String> folders = split(System.getenv(pathVariable()));
    folders.addAll(split(System.getProperty("java.library.path")));
    return folders;
  }

  public abstract List<String> systemFolders();

  /** Tells whether the loader knows better than the system's folders what a name stands for. */
  public boolean isForLoader(String name) {
    return false;
  }

  /** Returns what to ask the loader for, when no folder has a file of this name. */
  public List<String> loaderNames(String fileName) {
    return List.of(fileName);
  }

  /** Returns the folder for files that Muffin writes only to load them. */
  public static String unpackingFolder() {
    return System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir", "."));
  }

  // Loading

  /**
   * Looks a file over before the loader gets it. Returns false if it may be a linker script.
   *
   * @throws IOException if it is missing or unfit, with the reason
   */
  public boolean check(File file) throws IOException {
    if (!file.isFile()) {
      throw new IOException(file.exists() ? "not a regular file" : "no such file");
    }
    return true;
  }

  /** Returns the file names of the libraries that a library needs; none if it is malformed. */
  public List<String> neededBy(ByteBuffer library) {
    return List.of();
  }

  /**
   * Loads a file by its path, or by a name for the loader to look for, and returns its handle.
   * Java's arithmetic and stack guards are as they were, whatever the file did to them.
   *
   * @throws IOException with the loader's reason
   */
  public abstract long open(String file, int options) throws IOException;

  /** Takes one more hold on a file if it is loaded already; else returns 0. */
  public abstract long hold(String file);

  public abstract void close(long handle);

  /** Sees that a folder goes when this process ends, if its loaded files cannot go before. */
  public void removeAfterExit(Path folder) {}

  // Symbols

  /** Returns the address of a symbol of a loaded file, or 0. */
  public abstract long find(long handle, String symbol);

  /** Returns the quickest way to find many of them, which may hold the file as long as an arena. */
  public SymbolLookup symbols(long handle, String path, Arena hold) {
    return name -> symbolAt(find(handle, name));
  }

  /** Returns the address of a symbol as C code in this process would find it, or 0. */
  public long findGlobal(String symbol) {
    return addressOf(Linker.nativeLinker().defaultLookup().find(symbol));
  }

  /**
   * Returns the function that a file's own code would reach by a name, or 0.
   *
   * @param exported what the file's handle gives for that name, or 0
   */
  public long findAs(Image file, String symbol, long exported) {
    return exported;
  }

  /** Returns the image that holds an address. The caller keeps it from being unloaded. */
  public @Nullable Image imageAt(long address) {
    return null;
  }

  public @Nullable Image imageOf(long handle) {
    return null;
  }

  /** Returns the paths of the files that are loaded now, by addresses that include their starts. */
  public Map<Long, String> loadedFiles() {
    return Map.of();
  }

  /** Tells whether a symbol that lies in no image is a thread's own variable. */
  public boolean isThreadLocal(long address) {
    return false;
  }

  /**
   * Returns why a symbol cannot have these types, if its library was built by a compiler that
   * departs from the platform's rules for them; else null.
   */
  public @Nullable String misfit(long symbol, CType<?> type, List<CType<?>> more) {
    return null;
  }

  // The C runtime

  /** Returns the first of these functions that the C library has. */
  public final MemorySegment function(String... names) {
    for (String name : names) {
      long address = findGlobal(name);
      if (address != 0) {
        return MemorySegment.ofAddress(address);
      }
    }
    throw new UnsupportedOperationException("The C library has no " + String.join(" or ", names));
  }

  /** Calls a function of the C library, as {@link WordCall} does. */
  public final long call(String function, long first, long second, long third) {
    return WordCall.call(function(function), first, second, third);
  }

  /** Returns the function that tells where the errno that the linker captures is. */
  public abstract MemorySegment errnoFunction();

  /** Returns the names of errno's values from 1, each followed by a space; a dash is a gap. */
  public abstract String errnoNames();

  /** Writes the system's message for a value of errno. */
  public abstract void describeErrno(int errno, long buffer, long room);

  /** Returns what the system keeps beside that errno, if anything. */
  public @Nullable OtherErrors otherErrors() {
    return null;
  }

  // Memory

  /** Tells whether a whole range is mapped and readable; true where the system does not say. */
  public boolean isReadable(long address, long size) {
    return true;
  }

  public abstract int pageSize();

  /**
   * Returns the address of an executable copy of up to a page of code, which is never freed or
   * written again; 0 if the system or the user allows no new code.
   */
  public final long install(byte[] code) {
    if (!HAS_MACHINE_CODE) {
      return 0;
    }
    MemorySegment page = Arena.global().allocate(pageSize(), pageSize());
    return makeExecutable(page.copyFrom(MemorySegment.ofArray(code))) ? page.address() : 0;
  }

  protected abstract boolean makeExecutable(MemorySegment page);

  /** Returns the source of gates, or null if it cannot give another. */
  public final synchronized @Nullable Gates gates() {
    if (mayHaveGates) {
      gates = gates == null ? newGates() : gates;
      mayHaveGates = gates != null && gates.hasNext();
    }
    return mayHaveGates ? gates : null;
  }

  /** Returns null if there is no code for them on this machine. */
  protected @Nullable Gates newGates() {
    return null;
  }

  /** Whether plans may count on {@link #gates}. */
  public final boolean hasGates() {
    return (PREPARING != null ? newGates() : gates()) != null;
  }

  /** Whether plans may count on {@link #relay}. */
  public boolean hasRelays() {
    return false;
  }

  /**
   * Returns the code at an index that calls a function and keeps its two result registers or errno,
   * or 0.
   */
  public long relay(int index) {
    return 0;
  }

  // For the systems' own use

  /** Leaves out empty entries, which would search the working directory by accident. */
  protected static List<String> split(@Nullable String path) {
    List<String> folders = new ArrayList<>();
    if (path != null) {
      for (String folder : path.split(File.pathSeparator, -1)) {
        if (!folder.isEmpty()) {
          folders.add(folder);
        }
      }
    }
    return folders;
  }

  protected static Optional<MemorySegment> symbolAt(long address) {
    return address == 0 ? Optional.empty() : Optional.of(MemorySegment.ofAddress(address));
  }

  public static long addressOf(Optional<MemorySegment> symbol) {
    return symbol.isEmpty() ? 0 : symbol.get().address();
  }

  /** Refuses a file that is not in this system's format, if its first bytes are another's. */
  public static void refuseOtherSystems(ByteBuffer start) throws IOException {
    int magic = start.limit() < 4 ? 0 : start.duplicate().order(ByteOrder.BIG_ENDIAN).getInt(0);
    String theirs =
        switch (magic) {
          case 0x7f454c46 -> "Linux or another Unix (ELF)";
          case 0xcffaedfe, 0xcefaedfe, 0xcafebabe, 0xcafebabf -> "macOS (Mach-O)";
          default -> magic >>> 16 == 0x4d5a ? "Windows (PE)" : null;
        };
    if (theirs != null) {
      throw new IOException(
          "wrong system: it is for " + theirs + ", not " + System.getProperty("os.name"));
    }
  }

  public static IOException wrongProcessor(String theirs) {
    return new IOException("wrong architecture: it is for " + theirs + ", not " + architecture());
  }

  public static void requireLength(long length, long needed) throws IOException {
    if (needed < 0 || needed > length) {
      throw new IOException(
          "truncated: it has " + length + " bytes of at least " + Long.toUnsignedString(needed));
    }
  }
}
