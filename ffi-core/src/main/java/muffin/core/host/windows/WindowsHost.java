package muffin.core.host.windows;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import muffin.api.CType;
import muffin.core.host.Gates;
import muffin.core.host.Host;
import muffin.core.host.Image;
import muffin.core.host.NativeBytes;
import muffin.core.host.OtherErrors;
import muffin.core.host.WordCall;
import muffin.core.log.Log;
import org.jspecify.annotations.Nullable;

/** Windows. Its own C runtime, and the JVM's, is the Universal one; a DLL may have another. */
public final class WindowsHost extends Host {
  private static final int FROM_ADDRESS = 4;
  private static final int WITHOUT_HOLD = 2;
  private static final int MEM_COMMIT = 0x1000;
  private static final int PAGE_EXECUTE_READ = 0x20;
  private static final int PAGE_GUARD = 0x100;
  private static final int ANY_READABLE_PAGE = 0xee;

  /** Where the deallocators are that Windows' own functions ask for. */
  private static final List<String> ALLOCATORS =
      List.of("kernel32.dll", "ole32.dll", "oleaut32.dll");

  private static final String ERRNO_NAMES_FROM_100 =
      """
      EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EALREADY EBADMSG ECANCELED ECONNABORTED ECONNREFUSED \
      ECONNRESET EDESTADDRREQ EHOSTUNREACH EIDRM EINPROGRESS EISCONN ELOOP EMSGSIZE ENETDOWN \
      ENETRESET ENETUNREACH ENOBUFS ENODATA ENOLINK ENOMSG ENOPROTOOPT ENOSR ENOSTR ENOTCONN \
      ENOTRECOVERABLE ENOTSOCK ENOTSUP EOPNOTSUPP EOTHER EOVERFLOW EOWNERDEAD EPROTO \
      EPROTONOSUPPORT EPROTOTYPE ETIME ETIMEDOUT ETXTBSY EWOULDBLOCK \
      """;

  /** Kept, so that the collector does not close their input. */
  private final List<Process> removers = new CopyOnWriteArrayList<>();

  private volatile @Nullable WindowsErrors errors;

  private WindowsHost() {}

  public static Host create() {
    return new WindowsHost();
  }

  @Override
  public List<String> resourceNames() {
    return List.of("windows");
  }

  /** A dot may start another suffix, as in winspool.drv, or be part of a version. */
  @Override
  public List<String> fileNames(String name) {
    if (name.toLowerCase(Locale.ROOT).endsWith(".dll")) {
      return List.of(name);
    }
    return name.contains(".")
        ? List.of(name + ".dll", name, "lib" + name + ".dll")
        : List.of(name + ".dll", "lib" + name + ".dll");
  }

  @Override
  public String pathVariable() {
    return "PATH";
  }

  /** Left to itself, the JVM gives the loader's order there, and adds the current folder. */
  @Override
  public List<String> chosenFolders() {
    String property = System.getProperty("java.library.path", "");
    boolean isUntouched = property.endsWith(";.") && property.contains("\\Sun\\Java\\bin;");
    return isUntouched ? absolute(property) : split(property);
  }

  @Override
  public List<String> systemFolders() {
    return absolute(systemFolder() + ";" + System.getenv(pathVariable()));
  }

  private static String systemFolder() {
    return System.getenv("SystemRoot") + "\\System32";
  }

  private static List<String> absolute(String path) {
    List<String> folders = split(path.replace("\"", ""));
    folders.removeIf(folder -> !new File(folder).isAbsolute());
    return folders;
  }

  @Override
  public boolean check(File file) throws IOException {
    super.check(file);
    PeFile.check(file);
    return true;
  }

  @Override
  public List<String> neededBy(ByteBuffer library) {
    try {
      return new PeFile(library, false).needed();
    } catch (IndexOutOfBoundsException malformed) {
      return List.of();
    }
  }

  /** A DLL names the DLL of each symbol that it uses, so the options mean nothing here. */
  @Override
  public long open(String file, int options) throws IOException {
    return new DllLoad(this).open(new File(file));
  }

  @Override
  public long hold(String file) {
    try (Arena arena = Arena.ofConfined()) {
      return module(0, Kernel32.wide(file, arena));
    }
  }

  private static long module(int flags, long nameOrAddress) {
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(8, 8).address();
      Kernel32.call("GetModuleHandleExW", flags, nameOrAddress, result);
      return NativeBytes.word(result);
    }
  }

  @Override
  public void close(long handle) {
    keepingArithmetic("FreeLibrary", handle);
    if (errors != null) {
      errors.forgetDlls();
    }
  }

  /** {@code DllMain} may change how the thread rounds, as that of {@code -ffast-math} does. */
  Kernel32.Outcome keepingArithmetic(String function, long... arguments) {
    int exceptionsRoundingAndDenormals = 0x0308031f;
    long mode = call("_control87", 0, 0, 0);
    try {
      return Kernel32.attempt(function, arguments);
    } finally {
      call("_control87", mode, exceptionsRoundingAndDenormals, 0);
    }
  }

  /** A loaded DLL cannot be deleted, so a shell waits for its input to end with this process. */
  @Override
  public void removeAfterExit(Path folder) {
    String name = String.valueOf(folder.getFileName()); // Muffin's own: letters, digits and a dash.
    String script =
        "set /p unused= & for /l %i in (1,1,2000) do if exist " + name + " rmdir /s /q " + name;
    try {
      removers.add(
          new ProcessBuilder(systemFolder() + "\\cmd.exe", "/d", "/q", "/c", script)
              .directory(folder.toFile().getParentFile())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start());
    } catch (IOException e) {
      Log.of(WindowsHost.class).warn("{} will be left behind: {}", folder, e.toString());
    }
  }

  @Override
  public long find(long handle, String symbol) {
    try (Arena arena = Arena.ofConfined()) {
      return Kernel32.call("GetProcAddress", handle, arena.allocateFrom(symbol).address());
    }
  }

  @Override
  public long findAs(Image file, String symbol, long exported) {
    long address = exported != 0 ? exported : findForCodeOf((PeImage) file, symbol);
    if (address != 0 || findGlobal(symbol) != 0) {
      return address;
    }
    return firstIn(ALLOCATORS, symbol, true);
  }

  /**
   * Looks in a DLL, then in the one that it takes the symbol from, or else in all that it needs.
   */
  long findForCodeOf(PeImage image, String symbol) {
    long own = find(image.start(), symbol);
    if (own != 0) {
      return own;
    }
    String source = image.file().sourceOf(symbol);
    List<String> needed = image.needed();
    return source == null
        ? firstIn(needed, symbol, false)
        : firstIn(List.of(source), symbol, !needed.contains(source));
  }

  /** With {@code keeps}, the DLL that has the symbol stays loaded, as nothing else may hold it. */
  private long firstIn(List<String> libraries, String symbol, boolean keeps) {
    for (String library : libraries) {
      try {
        long held = hold(library);
        long module = held != 0 ? held : open(library, 0);
        long address = find(module, symbol);
        if (address == 0 || !keeps) {
          Kernel32.call("FreeLibrary", module);
        }
        if (address != 0) {
          return address;
        }
      } catch (IOException e) {
        Log.of(WindowsHost.class).debug("Passed over {}: {}", library, e.getMessage());
      }
    }
    return 0;
  }

  @Override
  public @Nullable Image imageAt(long address) {
    return address == 0 ? null : imageOf(module(FROM_ADDRESS | WITHOUT_HOLD, address));
  }

  @Override
  public @Nullable Image imageOf(long handle) {
    return handle == 0 ? null : PeImage.of(handle);
  }

  @Override
  public Map<Long, String> loadedFiles() {
    Map<Long, String> files = new LinkedHashMap<>();
    try (Arena arena = Arena.ofConfined()) {
      int room = 1 << 16;
      long list = arena.allocate(room + 8, 8).address();
      long thisProcess = -1;
      Kernel32.call("K32EnumProcessModules", thisProcess, list, room, list + room);
      for (long at = 0; at < Math.min(room, NativeBytes.word(list + room)); at += Long.BYTES) {
        long module = NativeBytes.word(list + at);
        files.put(module, Kernel32.pathOf(module));
      }
    }
    return files;
  }

  @Override
  public @Nullable String misfit(long symbol, CType<?> type, List<CType<?>> more) {
    String difference = MinGwTypes.differenceIn(type.shape());
    for (int i = 0; difference == null && i < more.size(); i++) {
      difference = MinGwTypes.differenceIn(more.get(i).shape());
    }
    if (symbol == 0) {
      return difference;
    }
    return difference != null
            && imageAt(symbol) instanceof PeImage image
            && image.file().isBuiltByMinGw()
        ? "the DLL was built by MinGW, " + difference
        : null;
  }

  @Override
  public MemorySegment errnoFunction() {
    return function("_errno");
  }

  @Override
  public String errnoNames() {
    return FIRST_ERRNO_NAMES.replace("ENOTBLK", "-").replace("ETXTBSY", "-")
        + "- EDEADLK - ENAMETOOLONG ENOLCK ENOSYS ENOTEMPTY EILSEQ "
        + ("- ".repeat(37) + "STRUNCATE " + "- ".repeat(19))
        + ERRNO_NAMES_FROM_100;
  }

  @Override
  public void describeErrno(int errno, long buffer, long room) {
    call("strerror_s", buffer, room, errno);
  }

  @Override
  public synchronized OtherErrors otherErrors() {
    if (errors == null) {
      errors = new WindowsErrors(this);
    }
    return errors;
  }

  @Override
  public boolean isReadable(long address, long size) {
    if (address < 0 || address + size < 0) {
      return false;
    }
    MemorySegment query = Kernel32.function("VirtualQuery");
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(48, 8).address();
      for (long next = address; next < address + size; ) {
        long filled = WordCall.call(query, next, result, 48);
        ByteBuffer region = NativeBytes.read(result, 48);
        int protection = region.getInt(36);
        if (filled == 0
            || region.getInt(32) != MEM_COMMIT
            || (protection & ANY_READABLE_PAGE) == 0
            || (protection & PAGE_GUARD) != 0) {
          return false;
        }
        next = region.getLong(0) + region.getLong(24);
      }
      return true;
    }
  }

  @Override
  public int pageSize() {
    return 4096;
  }

  @Override
  protected @Nullable Gates newGates() {
    return WindowsGates.of(this);
  }

  @Override
  protected boolean makeExecutable(MemorySegment page) {
    try (Arena arena = Arena.ofConfined()) {
      long before = arena.allocate(4, 4).address();
      long size = page.byteSize();
      return (int) Kernel32.call("VirtualProtect", page.address(), size, PAGE_EXECUTE_READ, before)
              != 0
          && (int) Kernel32.call("FlushInstructionCache", -1, page.address(), size) != 0;
    }
  }
}
