package muffin.core.loading;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import muffin.core.system.GlobalSymbols;
import muffin.core.system.MemoryMap;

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
    long address = GlobalSymbols.find(symbol);
    if (address == 0) {
      address = findInPermanent(symbol);
    }
    if (address == 0) {
      address = ElfImage.IS_SUPPORTED ? findInMapped(symbol) : findInJniLibraries(symbol);
    }
    if (address == 0 || UnloadableRanges.holds(address)) {
      return 0;
    }
    var _ = imageAt(address);
    return address;
  }

  @Override
  void discovered(ElfImage image) {
    var _ = DynamicLinker.hold(image.name());
  }

  @Override
  List<ElfImage> ownImages() {
    List<ElfImage> images = new ArrayList<>();
    // Unlike malloc, these are not what a preloaded library replaces.
    for (String landmark : List.of("getpwnam", "cbrt")) {
      ElfImage image = imageAt(GlobalSymbols.find(landmark));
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
    for (MemoryMap.Region region : MemoryMap.read().regions()) {
      if (!region.executable() || region.file().isEmpty()) {
        continue;
      }
      long handle = UnloadableRanges.holds(region.start()) ? 0 : DynamicLinker.hold(region.file());
      if (handle != 0) {
        long address = DynamicLinker.find(handle, symbol);
        if (address != 0) {
          return address;
        }
        DynamicLinker.close(handle);
      }
    }
    return 0;
  }

  /** Only those of Muffin's own class loader, which outlives every binding. */
  private static long findInJniLibraries(String symbol) {
    return SymbolLookup.loaderLookup().find(symbol).orElse(MemorySegment.NULL).address();
  }
}
