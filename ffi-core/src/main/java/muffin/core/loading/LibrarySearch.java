package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import muffin.core.error.LoadException;
import muffin.core.log.Log;

/**
 * One search for a library, which remembers why each place did not serve. Each way of looking
 * returns the files that it loaded, or none.
 */
final class LibrarySearch {
  private final boolean unloadable;
  private final int options;
  private final Set<String> attempts = new LinkedHashSet<>();
  private final Set<String> passedOver = new HashSet<>();
  private final Set<String> openScripts = new HashSet<>();

  LibrarySearch(boolean unloadable, int options) {
    this.unloadable = unloadable;
    this.options = options;
  }

  List<SharedObject> byName(String name) {
    List<String> fileNames = HOST.fileNames(name);
    List<SharedObject> found = inFolders(HOST.chosenFolders(), fileNames);
    boolean isForLoader = HOST.isForLoader(name);
    if (found.isEmpty() && isForLoader && !loaderMayMeetBrokenFile(fileNames)) {
      found = throughLoader(fileNames);
    }
    if (found.isEmpty()) {
      found = inFolders(HOST.systemFolders(), fileNames);
    }
    if (found.isEmpty() && !isForLoader && !loaderMayMeetBrokenFile(fileNames)) {
      found = throughLoader(fileNames);
    }
    return found;
  }

  List<SharedObject> byPath(File file) {
    String path = file.getAbsolutePath();
    try {
      return HOST.check(file)
          ? List.of(SharedObject.open(path, unloadable, options))
          : throughScript(file);
    } catch (IOException e) {
      passedOver.add(file.getName());
      attempts.add(path + ": " + e.getMessage());
      Log.of(LibrarySearch.class).debug("Passed over {}: {}", path, e.getMessage());
      return List.of();
    }
  }

  /** Loads the last of some files, which needs the others. */
  List<SharedObject> withNeeds(List<File> files) {
    List<File> needs = files.subList(0, files.size() - 1);
    for (File file : needs) {
      try {
        HOST.check(file);
      } catch (IOException e) {
        attempts.add(file + ": " + e.getMessage());
        return List.of();
      }
    }
    List<SharedObject> found = byPath(files.getLast());
    if (found.isEmpty() && !needs.isEmpty()) {
      // With no run path to its own folder, it finds by name only what is loaded already.
      List<SharedObject> held = new ArrayList<>();
      for (File file : needs) {
        held.addAll(byPath(file));
      }
      found = byPath(files.getLast());
      held.reversed().forEach(SharedObject::close);
    }
    return found;
  }

  /** Returns the error for a search by name that loaded nothing. */
  LoadException notFound(String name) {
    return failure(
        "library \"" + name + "\"",
        passedOver.isEmpty()
            ? "Install it, or add its folder to "
                + HOST.pathVariable()
                + " or java.library.path, or load it by its path."
            : "It was found, but is unfit to load: see the reason beside each file.");
  }

  LoadException failure(String library, String advice) {
    return new LoadException(library, List.copyOf(attempts), advice);
  }

  private List<SharedObject> inFolders(List<String> folders, List<String> fileNames) {
    for (String path : new LinkedHashSet<>(folders)) {
      File folder = new File(path);
      if (!folder.isDirectory()) {
        attempts.add(path + ": no such folder");
        continue;
      }
      for (String fileName : fileNames) {
        List<SharedObject> found = inFolder(folder, fileName);
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return List.of();
  }

  private List<SharedObject> inFolder(File folder, String fileName) {
    File exact = new File(folder, fileName);
    boolean exists = exact.exists();
    List<SharedObject> found = exists ? byPath(exact) : List.of();
    if (!found.isEmpty()) {
      return found;
    }
    List<String> versions = Versions.of(fileName, folder);
    for (String version : versions) {
      found = byPath(new File(folder, version));
      if (!found.isEmpty()) {
        return found;
      }
    }
    if (!exists && versions.isEmpty()) {
      attempts.add(exact + (fileName.endsWith(".so") ? "[.N]" : "") + ": no such file");
    }
    return found;
  }

  /** The loader would map, unchecked, the very file that was just refused. */
  private boolean loaderMayMeetBrokenFile(List<String> fileNames) {
    for (String fileName : fileNames) {
      if (passedOver.contains(fileName)) {
        return true;
      }
    }
    return false;
  }

  private List<SharedObject> throughLoader(List<String> fileNames) {
    for (String fileName : fileNames) {
      for (String name : HOST.loaderNames(fileName)) {
        try {
          return List.of(SharedObject.open(name, unloadable, options));
        } catch (IOException e) {
          attempts.add(name + ", by the system's loader: " + e.getMessage());
        }
      }
    }
    return List.of();
  }

  private List<SharedObject> throughScript(File script) throws IOException {
    List<LinkerScript.Input> inputs = LinkerScript.read(script);
    if (inputs.isEmpty()) {
      throw new IOException("neither a shared library nor a linker script that names one");
    }
    String identity = script.getCanonicalPath();
    if (!openScripts.add(identity)) {
      throw new IOException("a linker script that leads back to itself");
    }
    try {
      List<SharedObject> loaded = new ArrayList<>();
      for (LinkerScript.Input input : inputs) {
        List<SharedObject> found = input(input.name(), script);
        loaded.addAll(found);
        if (found.isEmpty() && !input.optional()) {
          loaded.reversed().forEach(SharedObject::close);
          throw new IOException("a linker script whose input " + input.name() + " did not load");
        }
      }
      if (loaded.isEmpty()) {
        throw new IOException("a linker script none of whose inputs loaded");
      }
      return loaded;
    } finally {
      openScripts.remove(identity);
    }
  }

  private List<SharedObject> input(String name, File script) {
    if (name.startsWith("/")) {
      return byPath(new File(name));
    }
    boolean isShort = name.startsWith("-l");
    String library = isShort ? name.substring(2) : name;
    File folder = new File(script.getAbsoluteFile().getParent());
    List<SharedObject> beside = inFolder(folder, isShort ? "lib" + library + ".so" : library);
    return beside.isEmpty() ? byName(library) : beside;
  }
}
