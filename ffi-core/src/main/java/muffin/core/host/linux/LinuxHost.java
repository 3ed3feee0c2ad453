package muffin.core.host.linux;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import muffin.core.host.Bridge;
import muffin.core.host.Gates;
import muffin.core.host.Host;
import muffin.core.host.Image;
import muffin.core.host.MachineCode;
import muffin.core.host.NativeBytes;
import muffin.core.host.WordCall;
import muffin.core.host.posix.PosixHost;
import org.jspecify.annotations.Nullable;

/** Linux, with glibc or musl. */
public final class LinuxHost extends PosixHost {
  private static final int RTLD_NOLOAD = 4;
  private static final int RTLD_DI_LINKMAP = 2;
  private static final long RELAY_SIZE = 64;

  // Offsets in struct link_map.
  private static final int DYNAMIC_SECTION = 16;
  private static final int NEXT_LOADED = 24;

  /** The libraries that musl's loader answers for itself. */
  private static final List<String> MUSL_ITSELF =
      List.of("c", "m", "dl", "pthread", "rt", "util", "xnet");

  private static final String ERRNO_NAMES_FROM_35 =
      """
      EDEADLK ENAMETOOLONG ENOLCK ENOSYS ENOTEMPTY ELOOP - ENOMSG EIDRM ECHRNG EL2NSYNC EL3HLT \
      EL3RST ELNRNG EUNATCH ENOCSI EL2HLT EBADE EBADR EXFULL ENOANO EBADRQC EBADSLT - EBFONT \
      ENOSTR ENODATA ETIME ENOSR ENONET ENOPKG EREMOTE ENOLINK EADV ESRMNT ECOMM EPROTO \
      EMULTIHOP EDOTDOT EBADMSG EOVERFLOW ENOTUNIQ EBADFD EREMCHG ELIBACC ELIBBAD ELIBSCN \
      ELIBMAX ELIBEXEC EILSEQ ERESTART ESTRPIPE EUSERS ENOTSOCK EDESTADDRREQ EMSGSIZE \
      EPROTOTYPE ENOPROTOOPT EPROTONOSUPPORT ESOCKTNOSUPPORT EOPNOTSUPP EPFNOSUPPORT \
      EAFNOSUPPORT EADDRINUSE EADDRNOTAVAIL ENETDOWN ENETUNREACH ENETRESET ECONNABORTED \
      ECONNRESET ENOBUFS EISCONN ENOTCONN ESHUTDOWN ETOOMANYREFS ETIMEDOUT ECONNREFUSED \
      EHOSTDOWN EHOSTUNREACH EALREADY EINPROGRESS ESTALE EUCLEAN ENOTNAM ENAVAIL EISNAM \
      EREMOTEIO EDQUOT ENOMEDIUM EMEDIUMTYPE ECANCELED ENOKEY EKEYEXPIRED EKEYREVOKED \
      EKEYREJECTED EOWNERDEAD ENOTRECOVERABLE ERFKILL EHWPOISON \
      """;

  // Each is set on first use, and a race only sets it to the same again.
  private volatile @Nullable SymbolLookup program;
  private volatile boolean isMusl;
  private volatile @Nullable ReadablePages pages;

  private long relays = -1;

  private LinuxHost() {
    super("linux");
  }

  public static Host create() {
    return new LinuxHost();
  }

  @Override
  public List<String> resourceNames() {
    return isMusl() ? List.of("linux-musl", "linux") : super.resourceNames();
  }

  @Override
  public List<String> chosenFolders() {
    List<String> folders = split(System.getenv(pathVariable()));
    folders.addAll(LoaderFolders.chosenIn(split(System.getProperty("java.library.path"))));
    return folders;
  }

  @Override
  public List<String> systemFolders() {
    return LoaderFolders.ofSystem(isMusl());
  }

  @Override
  public boolean isForLoader(String name) {
    return super.isForLoader(name)
        || (isMusl() && MUSL_ITSELF.contains(name.replace("lib", "").replace(".so", "")));
  }

  @Override
  public boolean check(File file) throws IOException {
    return super.check(file) && ElfFile.check(file);
  }

  @Override
  public List<String> neededBy(ByteBuffer library) {
    return ElfFile.needed(library);
  }

  @Override
  public long open(String file, int options) throws IOException {
    long handle = hold(file, mode(options));
    if (handle != 0) {
      return handle; // It brings nothing in, so nothing needs mending.
    }
    try {
      handle = super.open(file, options);
    } catch (IOException failure) {
      StackGuards.mend(file);
      throw ElfFile.blameCLibrary(new File(file), isMusl(), failure);
    }
    // The JVM sees to the file itself, when it is asked for its symbols, but not to those it needs.
    if (fromLinkMap(handle, NEXT_LOADED) != 0) {
      StackGuards.mend(file);
    }
    return handle;
  }

  @Override
  public long hold(String file) {
    return hold(file, RTLD_LAZY);
  }

  private long hold(String file, int mode) {
    try (Arena arena = Arena.ofConfined()) {
      return call("dlopen", NativeBytes.fileName(file, arena), mode | RTLD_NOLOAD, 0);
    }
  }

  /**
   * The JDK's default look-up alone goes straight to libc, and so misses a preloaded {@code malloc}
   * and the program's own copy of {@code environ}.
   */
  @Override
  public long findGlobal(String symbol) {
    long address = addressOf(program().find(symbol));
    return address != 0 ? address : super.findGlobal(symbol);
  }

  /** The global scope comes first, unless the file keeps to a definition of its own. */
  @Override
  public long findAs(Image file, String symbol, long exported) {
    long global = findGlobal(symbol);
    return global == 0 || (file.holds(exported) && !file.isRedirected(exported, global))
        ? exported
        : global;
  }

  @SuppressWarnings("restricted")
  private SymbolLookup program() {
    SymbolLookup found = program;
    if (found == null) {
      try {
        // To glibc, the empty name is the program with everything in its global scope.
        found = SymbolLookup.libraryLookup("", Arena.global());
        openBridge(addressOf(found.find("getpid")));
      } catch (IllegalArgumentException notGlibc) {
        isMusl = true;
        openBridge(super.findGlobal("getpid"));
        found = defaultScope(MemorySegment.ofAddress(super.findGlobal("dlsym")));
      }
      program = found;
    }
    return found;
  }

  private static void openBridge(long harmless) {
    if (architecture().equals("x86_64")) {
      Bridge.open(MachineCode.BRIDGE_X86_64, harmless);
    } else if (architecture().equals("aarch64")) {
      Bridge.open(MachineCode.BRIDGE_AARCH64, harmless);
    }
  }

  private static SymbolLookup defaultScope(MemorySegment dlsym) {
    return symbol -> {
      try (Arena arena = Arena.ofConfined()) {
        return symbolAt(WordCall.call(dlsym, 0, arena.allocateFrom(symbol).address(), 0));
      }
    };
  }

  private boolean isMusl() {
    if (PREPARING != null) {
      return PREPARING.contains("musl");
    }
    var _ = program();
    return isMusl;
  }

  @Override
  public @Nullable Image imageOf(long handle) {
    return imageAt(fromLinkMap(handle, DYNAMIC_SECTION));
  }

  private long fromLinkMap(long handle, int offset) {
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(8, 8).address();
      return (int) call("dlinfo", handle, RTLD_DI_LINKMAP, result) != 0
          ? 0
          : NativeBytes.word(NativeBytes.word(result) + offset);
    }
  }

  @Override
  public @Nullable Image imageAt(long address) {
    ByteBuffer origin = originOf(address);
    return origin == null ? null : ElfImage.at(this, origin.getLong(8), origin.getLong(0));
  }

  /** Returns the path and the first byte of the file that an address lies in, as two pointers. */
  private @Nullable ByteBuffer originOf(long address) {
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(32, 8).address();
      return (int) call("dladdr", address, result, 0) == 0 ? null : NativeBytes.read(result, 16);
    }
  }

  @Override
  public Map<Long, String> loadedFiles() {
    return MemoryMap.read().filesWithCode();
  }

  /** The only data that a symbol can name outside every file is a thread's own. */
  @Override
  public boolean isThreadLocal(long address) {
    return originOf(address) == null && MemoryMap.read().isData(address);
  }

  @Override
  public String errnoNames() {
    return FIRST_ERRNO_NAMES + ERRNO_NAMES_FROM_35;
  }

  @Override
  public boolean isReadable(long address, long size) {
    ReadablePages known = pages;
    if (known == null) {
      known = new ReadablePages(this);
      pages = known;
    }
    return known.cover(address, size);
  }

  @Override
  protected @Nullable Gates newGates() {
    return LinuxGates.of(this);
  }

  @Override
  public boolean hasRelays() {
    return PREPARING != null ? HAS_MACHINE_CODE : relay(0) != 0;
  }

  @Override
  public synchronized long relay(int index) {
    if (relays < 0) {
      relays = architecture().equals("x86_64") ? installRelays() : 0;
    }
    return relays == 0 ? 0 : relays + index * RELAY_SIZE;
  }

  /**
   * On x86-64, glibc and musl name a thread by its thread pointer, and have errno at one distance
   * from it.
   */
  private long installRelays() {
    MemorySegment self = function("pthread_self");
    MemorySegment location = errnoFunction();
    long thread;
    long errno;
    // A virtual thread may change its carrier between two calls.
    do {
      thread = WordCall.call(self, 0, 0, 0);
      errno = WordCall.call(location, 0, 0, 0);
    } while (thread != WordCall.call(self, 0, 0, 0));
    byte[] code = MachineCode.RELAY_X86_64.bytes();
    ByteBuffer.wrap(code)
        .order(ByteOrder.nativeOrder())
        .putLong(code.length - Long.BYTES, errno - thread);
    return install(code);
  }
}
