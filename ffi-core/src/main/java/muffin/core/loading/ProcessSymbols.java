package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.SymbolLookup;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import muffin.core.host.Host;
import muffin.core.host.Image;

/**
 * The symbols of libc, libm and whatever else is loaded. They are handed out for good, so a file
 * that gives one is held for good, and a file that a session will unload gives none.
 */
final class ProcessSymbols extends SymbolTable {
  private static final List<SharedObject> PERMANENT = new CopyOnWriteArrayList<>();

  /** Makes the symbols of a file that will never be unloaded visible here. */
  static synchronized void add(SharedObject file) {
    for (SharedObject known : PERMANENT) {
      if (known.path().equals(file.path())) {
        return;
      }
    }
    PERMANENT.add(file);
  }

  @Override
  long resolve(String symbol) {
    long address = HOST.findGlobal(symbol);
    if (address == 0) {
      address = findInPermanent(symbol);
    }
    if (address == 0) {
      address = findInMapped(symbol);
    }
    if (address == 0 || UnloadableRanges.holds(address)) {
      return 0;
    }
    var _ = imageAt(address);
    return address;
  }

  @Override
  long resolveAsOwnCode(String symbol) {
    long address = resolve(symbol);
    List<Image> images = address == 0 ? ownImages() : List.of();
    return images.isEmpty() ? address : HOST.findAs(images.getFirst(), symbol, 0);
  }

  @Override
  void discovered(Image image) {
    var _ = HOST.hold(image.path());
  }

  @Override
  List<Image> ownImages() {
    List<Image> images = new ArrayList<>();
    // Unlike malloc, these are not what a preloaded library replaces.
    for (String landmark : List.of("getpwnam", "cbrt")) {
      Image image = imageAt(HOST.findGlobal(landmark));
      if (image != null) {
        images.add(image);
      }
    }
    return images;
  }

  @Override
  void requireLoaded() {}

  private static long findInPermanent(String symbol) {
    for (SharedObject file : PERMANENT) {
      long address = file.find(symbol);
      if (address != 0) {
        return address;
      }
    }
    return 0;
  }

  /** System.load, from any class loader, keeps a library out of the global scope. */
  private static long findInMapped(String symbol) {
    Set<String> tried = new HashSet<>();
    for (Map.Entry<Long, String> file : HOST.loadedFiles().entrySet()) {
      boolean isWorthTrying = tried.add(file.getValue()) && !UnloadableRanges.holds(file.getKey());
      long handle = isWorthTrying ? HOST.hold(file.getValue()) : 0;
      if (handle != 0) {
        long address = HOST.find(handle, symbol);
        if (address != 0) {
          return address;
        }
        HOST.close(handle);
      }
    }
    // Where the system lists none: those of Muffin's own class loader, which outlives every
    // binding.
    return tried.isEmpty() ? Host.addressOf(SymbolLookup.loaderLookup().find(symbol)) : 0;
  }
}
