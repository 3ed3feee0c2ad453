package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.core.host.Image;
import org.jspecify.annotations.Nullable;

/** The symbols of some loaded files. Its monitor keeps them loaded while they are read. */
abstract sealed class SymbolTable permits FileSymbols, JoinedSymbols, ProcessSymbols {
  private final List<Image> seen = new ArrayList<>();

  /** Returns the address of a symbol, or 0. */
  abstract long resolve(String symbol);

  /** Returns the function that the files' own code would reach by a name, or 0. */
  abstract long resolveAsOwnCode(String symbol);

  /** Returns the files whose names are worth suggesting. */
  abstract List<Image> ownImages();

  /** Throws if the files are gone. */
  abstract void requireLoaded();

  final synchronized long find(String symbol) {
    requireLoaded();
    return symbol.indexOf('\0') >= 0 ? 0 : resolve(symbol);
  }

  final synchronized long findAsOwnCode(String symbol) {
    requireLoaded();
    return symbol.indexOf('\0') >= 0 ? 0 : resolveAsOwnCode(symbol);
  }

  final synchronized Optional<String> nearest(String symbol) {
    requireLoaded();
    List<String> names = new ArrayList<>();
    for (Image image : ownImages()) {
      names.addAll(image.exportedNames());
    }
    // An old version of a symbol is in the table, yet cannot be looked up.
    return Spelling.near(symbol, names).stream().filter(name -> resolve(name) != 0).findFirst();
  }

  final synchronized boolean isCode(long address) {
    requireLoaded();
    Image image = imageAt(address);
    return image == null ? !HOST.isThreadLocal(address) : image.isExecutable(address);
  }

  final synchronized SymbolInfo inspect(long address) {
    requireLoaded();
    Image image = imageAt(address);
    if (image != null) {
      SymbolInfo.Kind kind =
          image.isData(address) ? SymbolInfo.Kind.DATA : SymbolInfo.Kind.FUNCTION;
      return new SymbolInfo(
          kind, image.sizeOf(address), image.roomAt(address), image.isWritable(address));
    }
    return HOST.isThreadLocal(address)
        ? new SymbolInfo(SymbolInfo.Kind.THREAD_LOCAL, -1, -1, true)
        : SymbolInfo.UNKNOWN;
  }

  /** Returns the image that holds an address, asking the loader only once for each. */
  final @Nullable Image imageAt(long address) {
    for (int i = 0; i < seen.size(); i++) {
      if (seen.get(i).holds(address)) {
        return seen.get(i);
      }
    }
    Image image = HOST.imageAt(address);
    if (image != null) {
      seen.add(image);
      discovered(image);
    }
    return image;
  }

  /** Called once for each file that a symbol turns out to lie in. */
  void discovered(Image image) {}
}
