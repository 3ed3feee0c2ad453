package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;

import java.util.ArrayList;
import java.util.List;
import muffin.core.host.Image;

/** The symbols of one library: one file, or the several that a linker script names. */
final class FileSymbols extends SymbolTable {
  private final String description;
  private final List<SharedObject> files;
  private boolean isUnloaded;

  FileSymbols(String description, List<SharedObject> files) {
    this.description = description;
    this.files = files;
  }

  @Override
  long resolve(String symbol) {
    for (int i = 0; i < files.size(); i++) {
      long address = files.get(i).find(symbol);
      if (address != 0) {
        return copyInUse(symbol, address);
      }
    }
    return 0;
  }

  /** The program, or an earlier library, may have a copy of a variable that replaces this one. */
  private long copyInUse(String symbol, long address) {
    Image image = imageAt(address);
    if (image == null || image.isExecutable(address)) {
      return address;
    }
    long other = HOST.findGlobal(symbol);
    boolean isReplaced = other != 0 && other != address && image.isRedirected(address, other);
    return isReplaced ? other : address;
  }

  @Override
  long resolveAsOwnCode(String symbol) {
    long exported = resolve(symbol);
    Image image = files.getFirst().image();
    return image == null ? exported : HOST.findAs(image, symbol, exported);
  }

  @Override
  List<Image> ownImages() {
    List<Image> images = new ArrayList<>();
    for (SharedObject file : files) {
      Image image = file.image();
      if (image != null) {
        images.add(image);
      }
    }
    return images;
  }

  @Override
  void requireLoaded() {
    if (isUnloaded) {
      throw LoadedLibrary.unloaded(description);
    }
  }

  synchronized void unload() {
    isUnloaded = true;
    for (SharedObject file : files.reversed()) {
      file.close();
    }
  }
}
