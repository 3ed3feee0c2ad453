package muffin.core;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import muffin.core.binding.Interfaces;
import muffin.core.binding.WarmUp;
import muffin.core.bytecode.ClassAccess;
import muffin.core.error.BindingException;
import muffin.core.error.LoadException;
import muffin.core.link.StandardResolvers;
import muffin.core.loading.LoadedLibrary;
import muffin.core.registry.Resolver;
import muffin.core.spec.LibrarySpec;

/**
 * A C library that is loaded in this process. It is safe to share between threads, and so are its
 * bindings.
 *
 * <p>Loading throws {@link LoadException}, which lists each place that was tried. Binding throws
 * one {@link BindingException}, which lists every problem. A library that is loaded with a session
 * is unloaded when that closes, and its functions then throw {@link IllegalStateException}.
 */
public final class Library {
  static {
    WarmUp.begin();
  }

  private final LoadedLibrary loaded;

  private Library(LoadedLibrary loaded) {
    this.loaded = loaded;
  }

  /** {@return libc, libm, and whatever else the process has loaded for good} */
  public static Library system() {
    return new Library(LoadedLibrary.system());
  }

  /**
   * {@return the library that the system's linker would take a name for}
   *
   * @param name a short name such as {@code z}, or a file name such as {@code libz.so.1}
   */
  public static Library load(String name) {
    return load(name, Arena.global());
  }

  /**
   * {@return the same as {@link #load(String)}, until a session closes}
   *
   * @param name a short name or a file name
   * @param session unloads the library
   */
  public static Library load(String name, Arena session) {
    return new Library(LoadedLibrary.byName(name, session, 0));
  }

  /**
   * {@return the same as {@link #load(String)}, with options}
   *
   * @param name a short name or a file name
   * @param options how its symbols are bound
   */
  public static Library load(String name, LoadOption... options) {
    return load(name, Arena.global(), options);
  }

  /**
   * {@return the same as {@link #load(String)}, with options, until a session closes}
   *
   * @param name a short name or a file name
   * @param session unloads the library
   * @param options how its symbols are bound
   */
  public static Library load(String name, Arena session, LoadOption... options) {
    return new Library(LoadedLibrary.byName(name, session, LoadOption.bits(options)));
  }

  /**
   * {@return the library in a file}
   *
   * @param file a shared library, or a linker script
   */
  public static Library load(Path file) {
    return load(file, Arena.global());
  }

  /**
   * {@return the same as {@link #load(Path)}, until a session closes}
   *
   * @param file a shared library, or a linker script
   * @param session unloads the library
   */
  public static Library load(Path file, Arena session) {
    return new Library(LoadedLibrary.byPath(file, session, 0));
  }

  /**
   * {@return the same as {@link #load(Path)}, with options}
   *
   * @param file a shared library, or a linker script
   * @param options how its symbols are bound
   */
  public static Library load(Path file, LoadOption... options) {
    return load(file, Arena.global(), options);
  }

  /**
   * {@return the same as {@link #load(Path)}, with options, until a session closes}
   *
   * @param file a shared library, or a linker script
   * @param session unloads the library
   * @param options how its symbols are bound
   */
  public static Library load(Path file, Arena session, LoadOption... options) {
    return new Library(LoadedLibrary.byPath(file, session, LoadOption.bits(options)));
  }

  /**
   * {@return a library that is packed in a jar, under {@code META-INF/native/<os>-<arch>/}} The
   * system is {@code linux}, {@code macos} or {@code windows}, and the processor {@code x86_64} or
   * {@code aarch64}. On musl, {@code linux-musl} is tried first. With the libraries beside it that
   * it needs, it is unpacked under the system property {@code muffin.native.directory}, or else
   * {@code java.io.tmpdir}.
   *
   * @param owner a class in that jar
   * @param name a short name or a file name
   */
  public static Library loadResource(Class<?> owner, String name) {
    return loadResource(owner, name, Arena.global());
  }

  /**
   * {@return the same as {@link #loadResource(Class, String)}, until a session closes}
   *
   * @param owner a class in the jar
   * @param name a short name or a file name
   * @param session unloads the library
   */
  public static Library loadResource(Class<?> owner, String name, Arena session) {
    return new Library(LoadedLibrary.fromResource(owner, name, session, 0));
  }

  /**
   * {@return the same as {@link #loadResource(Class, String)}, with options}
   *
   * @param owner a class in the jar
   * @param name a short name or a file name
   * @param options how its symbols are bound
   */
  public static Library loadResource(Class<?> owner, String name, LoadOption... options) {
    return loadResource(owner, name, Arena.global(), options);
  }

  /**
   * {@return the same as {@link #loadResource(Class, String)}, with options, until a session
   * closes}
   *
   * @param owner a class in the jar
   * @param name a short name or a file name
   * @param session unloads the library
   * @param options how its symbols are bound
   */
  public static Library loadResource(
      Class<?> owner, String name, Arena session, LoadOption... options) {
    return new Library(LoadedLibrary.fromResource(owner, name, session, LoadOption.bits(options)));
  }

  /**
   * {@return an implementation of an interface, whose abstract methods call this library} Every
   * type and symbol is checked now. Each function is linked when it is first called.
   *
   * @param <T> the interface
   * @param type its class, which is on the class path, or in a package that is open to {@code
   *     muffin.core}, or public and exported
   */
  public <T> T bind(Class<T> type) {
    return Interfaces.bind(type, loaded, null);
  }

  /**
   * {@return the same as {@link #bind(Class)}, for a module that opens and exports nothing}
   *
   * @param <T> the interface
   * @param type its class
   * @param lookup {@code MethodHandles.lookup()}, called in the interface's module
   */
  public <T> T bind(Class<T> type, MethodHandles.Lookup lookup) {
    if (ClassAccess.addsNothing(lookup)) {
      return bind(type);
    }
    Resolver resolver = StandardResolvers.of(type).with(lookup);
    if (lookup.lookupClass().getModule().isNamed()) {
      GivenLookups.remember(lookup, resolver);
    }
    return Interfaces.bind(type, loaded, resolver);
  }

  /**
   * {@return the same as {@link #bind(Class)}, with the providers and lookups of a registry}
   *
   * @param <T> the interface
   * @param type its class
   * @param registry the registry
   */
  public <T> T bind(Class<T> type, TypeRegistry registry) {
    return Interfaces.bind(type, loaded, registry.resolver());
  }

  /**
   * {@return the functions and variables that a description lists}
   *
   * @param spec the description, in which no two entries have one name
   */
  public BoundSpec bind(LibrarySpec spec) {
    return new BoundSpec(loaded, spec);
  }

  /**
   * {@return a library with this one's symbols, and with the other's where this one has none}
   *
   * @param other such as a shim of C that gives symbols to this library's inline functions
   * @throws IllegalArgumentException if either was loaded with a session that closes
   */
  public Library or(Library other) {
    return new Library(loaded.or(other.loaded));
  }

  /**
   * {@return whether the library has a symbol}
   *
   * @param symbol its name
   */
  public boolean has(String symbol) {
    return loaded.find(symbol).isPresent();
  }

  /**
   * {@return the address of a symbol, as a segment of no length that closes with the library}
   *
   * @param symbol its name
   * @throws java.util.NoSuchElementException if the library does not have it
   */
  public MemorySegment symbol(String symbol) {
    return loaded
        .find(symbol)
        .orElseThrow(() ->
            new java.util.NoSuchElementException(
                loaded.description()
                    + " has no symbol "
                    + symbol
                    + "."
                    + loaded.suggestion(symbol)));
  }

  /** {@return the library's file name} */
  @Override
  public String toString() {
    return loaded.description();
  }
}
