package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import muffin.core.host.Host;
import muffin.core.host.Image;
import org.jspecify.annotations.Nullable;

/** One hold on one loaded file. */
final class SharedObject {
  private final String path;
  private final long handle;
  private final @Nullable Image image;
  private final Arena hold;
  private final SymbolLookup lookup;

  private SharedObject(String file, long handle, Arena hold) {
    this.handle = handle;
    this.hold = hold;
    this.image = HOST.imageOf(handle);
    this.path = image == null ? file : image.path();
    this.lookup = HOST.symbols(handle, path, hold);
  }

  /**
   * Loads a file by its path, or by a bare name that the system's loader looks for.
   *
   * @throws IOException with the loader's reason
   */
  @SuppressWarnings("MustBeClosedChecker") // close() does
  static SharedObject open(String file, boolean unloadable, int options) throws IOException {
    long handle = HOST.open(file, options);
    return new SharedObject(file, handle, unloadable ? Arena.ofShared() : Arena.global());
  }

  String path() {
    return path;
  }

  /** Returns the name that the library gives itself, or else that of its file. */
  String name() {
    String own = image == null ? null : image.ownName();
    return own == null ? new File(path).getName() : own;
  }

  @Nullable Image image() {
    return image;
  }

  /** Returns the address of a symbol of this file, or on Unix of one that it needs; else 0. */
  long find(String symbol) {
    return Host.addressOf(lookup.find(symbol));
  }

  /** Lets go of the file, unless it was opened for good. */
  void close() {
    if (hold.scope().equals(Arena.global().scope())) {
      return;
    }
    hold.close();
    HOST.close(handle);
  }
}
