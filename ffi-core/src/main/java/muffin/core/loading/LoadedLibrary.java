package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;

import java.io.File;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import muffin.core.error.LoadException;
import muffin.core.log.Log;
import muffin.core.system.NativeAccess;

/**
 * A C library in this process, and its symbols. It stays loaded until its lifetime closes: for
 * good, if that has the global scope. After that, asking about a symbol is an {@link
 * IllegalStateException}.
 *
 * <p>The options of a load are those of {@link muffin.core.host.Host#open}.
 *
 * <p>Libraries load and unload one at a time, so that each can tell which files it brought in.
 *
 * <p>Loading for good, {@link #find} and {@link #isCode} are part of every program's start-up, so
 * until something fails they link at most one downcall, and use no lambda, stream or regex.
 */
public final class LoadedLibrary {
  private final String description;
  private final SymbolTable symbols;
  private final Arena lifetime;
  private final boolean isPermanent;

  private LoadedLibrary(String description, SymbolTable symbols, Arena lifetime) {
    this.description = description;
    this.symbols = symbols;
    this.lifetime = lifetime;
    this.isPermanent = isGlobal(lifetime);
  }

  /** Returns libc, libm and all else that is or will be loaded, but for what a session unloads. */
  public static LoadedLibrary system() {
    NativeAccess.require();
    return SystemHolder.LIBRARY;
  }

  /**
   * Loads what the system's linker would take a name for: z, libz.so or libz.so.1. A name with a
   * folder in it is a path.
   *
   * @throws LoadException if no place has a file that loads
   */
  public static synchronized LoadedLibrary byName(String name, Arena lifetime, int options) {
    requireUsable(name);
    if (name.indexOf('/') >= 0 || name.indexOf(File.separatorChar) >= 0) {
      return byFile(new File(name), lifetime, options);
    }
    Set<Long> before = prepare(name, lifetime);
    LibrarySearch search = new LibrarySearch(!isGlobal(lifetime), options);
    List<SharedObject> files = search.byName(name);
    if (files.isEmpty()) {
      throw search.notFound(name);
    }
    return adopt(files.getFirst().name(), files, lifetime, before);
  }

  /**
   * Loads a shared library, or those that a linker script names.
   *
   * @throws LoadException if the file is missing or does not load
   */
  public static LoadedLibrary byPath(Path path, Arena lifetime, int options) {
    if (!path.getFileSystem().equals(FileSystems.getDefault())) {
      throw new LoadException(
          path.toUri().toString(), List.of(), "Only a file of the default file system can load.");
    }
    return byFile(path.toFile(), lifetime, options);
  }

  /**
   * Loads a library from {@code META-INF/native/<os>-<arch>/} among the resources of a class, where
   * the system is linux, macos or windows and the processor x86_64, aarch64 or the like. It is
   * unpacked under the system property {@code muffin.native.directory}, or else java.io.tmpdir.
   *
   * @throws LoadException if there is none for this platform, or it cannot be unpacked or loaded
   */
  public static synchronized LoadedLibrary fromResource(
      Class<?> owner, String name, Arena lifetime, int options) {
    Objects.requireNonNull(owner, "owner");
    requireUsable(name);
    Set<Long> before = prepare(name, lifetime);
    List<SharedObject> files =
        PackedLibrary.load(owner, name, new LibrarySearch(!isGlobal(lifetime), options));
    return adopt(new File(files.getFirst().path()).getName(), files, lifetime, before);
  }

  /**
   * Returns a zero-length segment for an address that C gave. If that lies in a file which closing
   * a lifetime unloads, it has that lifetime's scope; otherwise the global one.
   */
  public static MemorySegment pointerFromC(long address) {
    return UnloadableRanges.pointer(address);
  }

  /** Returns this library with another's symbols behind its own. */
  public LoadedLibrary or(LoadedLibrary other) {
    if (!isPermanent || !other.isPermanent) {
      throw new IllegalArgumentException(
          "cannot join "
              + description
              + " and "
              + other.description
              + ", as a session unloads one. Load both without.");
    }
    return new LoadedLibrary(description, new JoinedSymbols(symbols, other.symbols), lifetime);
  }

  /** Returns what to call this library in a message, such as libz.so.1. */
  public String description() {
    return description;
  }

  /** Returns what a binding of that name prints as. */
  public String describe(String binding) {
    return binding + " bound to " + description;
  }

  public boolean isPermanent() {
    return isPermanent;
  }

  public Arena lifetime() {
    return lifetime;
  }

  /** Returns a symbol as a zero-length segment in the scope of {@link #lifetime}. */
  public Optional<MemorySegment> find(String symbol) {
    return scoped(symbols.find(symbol));
  }

  /**
   * Returns the deallocator that this library's own code would reach by a name, or else the
   * system's: the {@code free} of its own C runtime, or of a preloaded allocator.
   */
  public Optional<MemorySegment> findDeallocator(String symbol) {
    long address = symbols.findAsOwnCode(symbol);
    return address == 0 ? system().find(symbol) : scoped(address);
  }

  @SuppressWarnings("restricted")
  private Optional<MemorySegment> scoped(long address) {
    if (address == 0) {
      return Optional.empty();
    }
    MemorySegment symbol = MemorySegment.ofAddress(address);
    return Optional.of(isPermanent ? symbol : symbol.reinterpret(lifetime, null));
  }

  /** Returns the exported name that is spelt most like this one, if any is near. */
  public Optional<String> nearest(String symbol) {
    return symbols.nearest(symbol);
  }

  /** Returns a sentence to add to the news that a symbol is missing, or nothing. */
  public String suggestion(String symbol) {
    return nearest(symbol).map(nearest -> " Did you mean " + nearest + "?").orElse("");
  }

  /** Describes a symbol that {@link #find} gave. */
  public SymbolInfo inspect(MemorySegment symbol) {
    return symbols.inspect(symbol.address());
  }

  /**
   * Tells whether a symbol that {@link #find} gave is in executable memory; true if unknown. Some
   * linkers put constants there too, which only {@link #inspect} tells apart.
   */
  public boolean isCode(MemorySegment symbol) {
    return symbols.isCode(symbol.address());
  }

  @Override
  public String toString() {
    return description;
  }

  static IllegalStateException unloaded(String description) {
    return new IllegalStateException(description + " was unloaded when its session closed");
  }

  private static synchronized LoadedLibrary byFile(File file, Arena lifetime, int options) {
    Set<Long> before = prepare(file.getPath(), lifetime);
    LibrarySearch search = new LibrarySearch(!isGlobal(lifetime), options);
    List<SharedObject> files = search.byPath(file);
    if (files.isEmpty()) {
      throw search.failure(
          file.getPath(), "Give the path of a shared library that this machine can load.");
    }
    return adopt(file.getName(), files, lifetime, before);
  }

  private static void requireUsable(String name) {
    if (name.isBlank() || name.indexOf('\0') >= 0) {
      throw new LoadException(
          "library \"" + name.replace("\0", "\\0") + "\"",
          List.of(),
          "A name cannot be blank or hold a NUL.");
    }
  }

  /** Checks that loading may start, and notes what is loaded if it is to be undone. */
  @SuppressWarnings("restricted")
  private static Set<Long> prepare(String name, Arena lifetime) {
    NativeAccess.require();
    if (isGlobal(lifetime)) {
      return Set.of();
    }
    if (!lifetime.scope().isAlive()) {
      throw new IllegalStateException("Cannot load " + name + ": its session is already closed");
    }
    var _ = MemorySegment.NULL.reinterpret(lifetime, null); // Refuses another thread's arena.
    return HOST.loadedFiles().keySet();
  }

  private static LoadedLibrary adopt(
      String description, List<SharedObject> files, Arena lifetime, Set<Long> before) {
    FileSymbols symbols = new FileSymbols(description, files);
    for (SharedObject file : files) {
      Log.of(LoadedLibrary.class).debug("Loaded {} from {}", description, file.path());
    }
    if (isGlobal(lifetime)) {
      UnloadableRanges.makePermanent(symbols);
      for (SharedObject file : files) {
        ProcessSymbols.add(file);
      }
    } else {
      unloadWith(lifetime, symbols, before);
    }
    return new LoadedLibrary(description, symbols, lifetime);
  }

  @SuppressWarnings("restricted")
  private static void unloadWith(Arena lifetime, FileSymbols symbols, Set<Long> before) {
    try {
      UnloadableRanges.add(symbols, lifetime, before);
      // The action must not reach the lifetime, or an automatic one would never close.
      var _ = MemorySegment.NULL.reinterpret(lifetime, _ -> unload(symbols));
    } catch (RuntimeException closedMeanwhile) {
      unload(symbols);
      throw closedMeanwhile;
    }
  }

  private static synchronized void unload(FileSymbols symbols) {
    UnloadableRanges.remove(symbols);
    symbols.unload();
  }

  private static boolean isGlobal(Arena lifetime) {
    return lifetime.scope().equals(Arena.global().scope());
  }

  private static final class SystemHolder {
    static final LoadedLibrary LIBRARY =
        new LoadedLibrary("the system libraries", new ProcessSymbols(), Arena.global());
  }
}
