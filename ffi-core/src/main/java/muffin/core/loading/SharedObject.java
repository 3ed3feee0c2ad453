package muffin.core.loading;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Optional;
import muffin.core.system.OperatingSystem;
import org.jspecify.annotations.Nullable;

/** One hold on one loaded file. */
final class SharedObject {
  private final String path;
  private final long handle;
  private final @Nullable ElfImage image;
  private final Arena hold;
  private final SymbolLookup lookup;

  @SuppressWarnings("restricted")
  private SharedObject(String file, long handle, Arena hold) {
    this.handle = handle;
    this.hold = hold;
    this.image = ElfImage.of(handle);
    this.path = image == null ? file : image.name();
    // Besides finding symbols with no downcall, this has the JVM put back the guard pages that
    // loading a library with an executable stack takes from every thread.
    this.lookup = SymbolLookup.libraryLookup(path, hold);
  }

  /**
   * Loads a file by its path, or by a bare name that the system's loader looks for.
   *
   * @throws IOException with the loader's reason
   */
  @SuppressWarnings("MustBeClosedChecker") // close() does
  static SharedObject open(String file, boolean unloadable) throws IOException {
    long handle = 0;
    if (OperatingSystem.CURRENT != OperatingSystem.WINDOWS) {
      DynamicLinker.Opened opened = DynamicLinker.open(file);
      handle = opened.handle();
      if (handle == 0) {
        String reason = opened.reason();
        throw new IOException(
            reason.startsWith(file + ": ") ? reason.substring(file.length() + 2) : reason);
      }
    }
    try {
      return new SharedObject(file, handle, unloadable ? Arena.ofShared() : Arena.global());
    } catch (IllegalArgumentException e) {
      if (handle != 0) {
        DynamicLinker.close(handle);
      }
      throw new IOException("it, or a library that it needs, is missing or unfit for this JVM", e);
    }
  }

  String path() {
    return path;
  }

  /** Returns the name that the library gives itself, or else that of its file. */
  String name() {
    String soname = image == null ? null : image.dynamicSection().soname();
    return soname == null ? new File(path).getName() : soname;
  }

  @Nullable ElfImage image() {
    return image;
  }

  /** Returns the address of a symbol of this file or of one that it needs, or 0. */
  long find(String symbol) {
    Optional<MemorySegment> found = lookup.find(symbol);
    return found.isEmpty() ? 0 : found.get().address();
  }

  /** Lets go of the file, unless it was opened for good. */
  void close() {
    if (hold.scope().equals(Arena.global().scope())) {
      return;
    }
    hold.close();
    if (handle != 0) {
      DynamicLinker.close(handle);
    }
  }
}
