package muffin.core.host.windows;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One load of a DLL. Windows is told to look for what it needs in its own folder and the system's.
 * It searches PATH only along with the current folder, so that is done here, which also finds out
 * what is missing.
 */
final class DllLoad {
  private static final int SEARCH_OWN_FOLDER = 0x100;
  private static final int SEARCH_DEFAULT_FOLDERS = 0x1000;
  private static final int SEM_FAILCRITICALERRORS = 1;
  private static final int ERROR_MOD_NOT_FOUND = 126;
  private static final int ERROR_BAD_EXE_FORMAT = 193;

  private final WindowsHost host;
  private final Set<File> begun = new HashSet<>();

  DllLoad(WindowsHost host) {
    this.host = host;
  }

  long open(File file) throws IOException {
    Kernel32.Outcome outcome = attempt(file);
    if (outcome.value() == 0
        && file.isAbsolute()
        && (outcome.error() == ERROR_MOD_NOT_FOUND || outcome.error() == ERROR_BAD_EXE_FORMAT)) {
      outcome = afterWhatItNeeds(file);
    }
    if (outcome.value() == 0) {
      throw new IOException(
          Kernel32.message(outcome.error()).replace("%1", "It")
              + (" (error " + Integer.toUnsignedString(outcome.error()) + ")"));
    }
    return outcome.value();
  }

  private Kernel32.Outcome afterWhatItNeeds(File file) throws IOException {
    begun.add(file);
    List<Long> held = new ArrayList<>();
    try {
      for (String name : host.neededBy(ByteBuffer.wrap(Files.readAllBytes(file.toPath())))) {
        long module = needed(name, file);
        if (module != 0) {
          held.add(module);
        }
      }
      return attempt(file);
    } finally {
      held.forEach(host::close);
    }
  }

  /** Returns 0 for a DLL that is on its way already, as two may need each other. */
  private long needed(String name, File user) throws IOException {
    File beside = new File(user.getParent(), name);
    long module = beside.isFile() ? host.hold(name) : attempt(new File(name)).value();
    if (module != 0) {
      return module;
    }
    List<String> folders = new ArrayList<>(List.of(String.valueOf(user.getParent())));
    folders.addAll(host.chosenFolders());
    folders.addAll(host.systemFolders());
    IOException first = null;
    for (String folder : folders) {
      File file = new File(folder, name).getAbsoluteFile();
      if (file.isFile()) {
        try {
          return begun.contains(file) || !host.check(file) ? 0 : open(file);
        } catch (IOException e) {
          first =
              first != null ? first : new IOException("it needs " + file + ": " + e.getMessage());
        }
      }
    }
    throw first != null
        ? first
        : new IOException("it needs " + name + ", which is not beside it, in Windows or on PATH");
  }

  private Kernel32.Outcome attempt(File file) throws IOException {
    String path = file.isAbsolute() ? file.getCanonicalPath() : file.getPath();
    int search = SEARCH_DEFAULT_FOLDERS | (file.isAbsolute() ? SEARCH_OWN_FOLDER : 0);
    try (Arena arena = Arena.ofConfined()) {
      // A final dot keeps Windows from adding ".dll".
      long name = Kernel32.wide(file.getName().contains(".") ? path : path + ".", arena);
      int errorMode = (int) Kernel32.call("GetThreadErrorMode");
      Kernel32.call("SetThreadErrorMode", errorMode | SEM_FAILCRITICALERRORS); // No dialog.
      try {
        return host.keepingArithmetic("LoadLibraryExW", name, 0, search);
      } finally {
        Kernel32.call("SetThreadErrorMode", errorMode);
      }
    }
  }
}
