package muffin.core.loading;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.core.system.MemoryMap;
import org.jspecify.annotations.Nullable;

/** The symbols of some loaded files. Its monitor keeps them loaded while they are read. */
abstract sealed class SymbolTable permits FileSymbols, ProcessSymbols {
  private final List<ElfImage> seen = new ArrayList<>();

  /** Returns the address of a symbol, or 0. */
  abstract long resolve(String symbol);

  /** Returns the files whose names are worth suggesting. */
  abstract List<ElfImage> ownImages();

  /** Throws if the files are gone. */
  abstract void requireLoaded();

  final synchronized long find(String symbol) {
    requireLoaded();
    return symbol.indexOf('\0') >= 0 ? 0 : resolve(symbol);
  }

  final synchronized Optional<String> nearest(String symbol) {
    requireLoaded();
    List<String> names = new ArrayList<>();
    for (ElfImage image : ownImages()) {
      names.addAll(image.dynamicSection().exportedNames());
    }
    // An old version of a symbol is in the table, yet cannot be looked up.
    return Spelling.near(symbol, names).stream().filter(name -> resolve(name) != 0).findFirst();
  }

  final synchronized boolean isCode(long address) {
    requireLoaded();
    ElfImage image = imageAt(address);
    return image == null ? !isThreadLocal(address) : image.isExecutable(address);
  }

  final synchronized SymbolInfo inspect(long address) {
    requireLoaded();
    ElfImage image = imageAt(address);
    if (image != null) {
      return image.dynamicSection().describe(address);
    }
    return isThreadLocal(address)
        ? new SymbolInfo(SymbolInfo.Kind.THREAD_LOCAL, -1, true)
        : SymbolInfo.UNKNOWN;
  }

  /** Returns the image that holds an address, asking the loader only once for each. */
  final @Nullable ElfImage imageAt(long address) {
    for (int i = 0; i < seen.size(); i++) {
      if (seen.get(i).holds(address)) {
        return seen.get(i);
      }
    }
    ElfImage image = ElfImage.at(address);
    if (image != null) {
      seen.add(image);
      discovered(image);
    }
    return image;
  }

  /** Called once for each file that a symbol turns out to lie in. */
  void discovered(ElfImage image) {}

  /** The only data that a symbol can name outside every file is a thread's own. */
  private static boolean isThreadLocal(long address) {
    if (!ElfImage.IS_SUPPORTED || DynamicLinker.originOf(address) != null) {
      return false;
    }
    Optional<MemoryMap.Region> region = MemoryMap.read().regionAt(address);
    return region.isPresent() && !region.get().executable();
  }
}
