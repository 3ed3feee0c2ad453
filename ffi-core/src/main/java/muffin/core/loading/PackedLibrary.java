package muffin.core.loading;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static muffin.core.host.current.Current.HOST;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import muffin.core.error.LoadException;
import muffin.core.host.Host;

/**
 * Loads a library that is packed in a jar, with those beside it that it needs. They are unpacked
 * into a new folder that only this user can enter and only this process uses, so there is nothing
 * to race for; the folder goes at exit.
 */
final class PackedLibrary {
  private static final String CHOOSE_ANOTHER =
      "Choose another folder with -D" + Host.FOLDER_PROPERTY + "=<folder>.";

  /** This process's own folder within each place that it has unpacked to. */
  private static final Map<Path, OwnFolder> OWN_FOLDERS = new HashMap<>();

  private record OwnFolder(Path path, UserPrincipal owner) {
    /** A cleaner may have removed it, and then anyone can make one of the same name. */
    boolean isIntact() throws IOException {
      return Files.isDirectory(path, NOFOLLOW_LINKS)
          && Files.getOwner(path, NOFOLLOW_LINKS).equals(owner);
    }
  }

  private PackedLibrary() {}

  static List<SharedObject> load(Class<?> owner, String name, LibrarySearch search) {
    String library = "packed library \"" + name + "\"";
    if (!isPlain(name)) {
      throw new LoadException(library, List.of(), "Give its name alone, without a folder.");
    }
    List<String> attempts = new ArrayList<>();
    for (String system : HOST.resourceNames()) {
      String folder = "META-INF/native/" + system + "-" + Host.architecture() + "/";
      for (String fileName : HOST.fileNames(name)) {
        try {
          SequencedMap<String, byte[]> files = new LinkedHashMap<>();
          read(owner, folder, fileName, files);
          if (!files.isEmpty()) {
            return open(library, unpack(library, files), search);
          }
          attempts.add(folder + fileName + ": no such resource");
        } catch (IOException e) {
          attempts.add(folder + fileName + ": " + e);
        }
      }
    }
    throw new LoadException(
        library,
        attempts,
        "Pack a build for this platform in the jar or module of " + owner.getName() + ".");
  }

  private static boolean isPlain(String name) {
    return !name.contains("/") && !name.contains("\\") && !name.contains(":");
  }

  /**
   * Reads a file, if it is there, and those beside it that it needs. Each comes after its needs.
   */
  private static void read(
      Class<?> owner, String folder, String fileName, SequencedMap<String, byte[]> files)
      throws IOException {
    try (InputStream in = owner.getResourceAsStream("/" + folder + fileName)) {
      if (in == null) {
        return;
      }
      String name = new File(fileName).getName();
      byte[] content = in.readAllBytes();
      files.put(name, content);
      for (String needed : HOST.neededBy(ByteBuffer.wrap(content))) {
        if (isPlain(needed) && !needed.replace(".", "").isEmpty() && !files.containsKey(needed)) {
          read(owner, folder, needed, files);
        }
      }
      files.putLast(name, content);
    }
  }

  private static List<SharedObject> open(String library, List<File> files, LibrarySearch search) {
    List<SharedObject> loaded = search.withNeeds(files);
    if (!loaded.isEmpty()) {
      return loaded;
    }
    Path file = files.getLast().toPath();
    // The system denies execute access on a noexec mount, whatever the file's mode says.
    boolean isNoexec = file.toFile().setExecutable(true) && !Files.isExecutable(file);
    throw search.failure(
        library,
        isNoexec
            ? "It was unpacked in "
                + Host.unpackingFolder()
                + ", which is mounted noexec. "
                + CHOOSE_ANOTHER
            : "It was unpacked, but is unfit to load.");
  }

  /** The same bytes get the same path, so that a library loaded twice has one set of variables. */
  private static synchronized List<File> unpack(
      String library, SequencedMap<String, byte[]> files) {
    try {
      Path folder = folderFor(files);
      List<File> unpacked = new ArrayList<>();
      for (Map.Entry<String, byte[]> entry : files.entrySet()) {
        Path file = folder.resolve(entry.getKey());
        if (!Files.exists(file)) {
          Path partial = Files.createTempFile(folder, null, null);
          try {
            Files.write(partial, entry.getValue());
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE).toFile().deleteOnExit();
          } finally {
            Files.deleteIfExists(partial);
          }
        }
        unpacked.add(file.toFile());
      }
      return unpacked;
    } catch (IOException | InvalidPathException e) {
      LoadException failure =
          new LoadException(
              library,
              List.of(Host.unpackingFolder() + ": " + e),
              "It cannot be unpacked. " + CHOOSE_ANOTHER);
      failure.initCause(e);
      throw failure;
    }
  }

  /**
   * Libraries share a folder, and so what they need, unless one name stands for different bytes.
   */
  private static Path folderFor(SequencedMap<String, byte[]> files) throws IOException {
    Path own = ownFolder();
    Path firstFit = null;
    for (int i = 0; ; i++) {
      Path folder = own.resolve(Integer.toString(i));
      if (!Files.exists(folder)) {
        if (firstFit == null) {
          firstFit = Files.createDirectory(folder);
          folder.toFile().deleteOnExit();
        }
        return firstFit;
      }
      if (fits(files, folder)) {
        if (Files.exists(folder.resolve(files.lastEntry().getKey()))) {
          return folder;
        }
        firstFit = firstFit == null ? folder : firstFit;
      }
    }
  }

  private static boolean fits(Map<String, byte[]> files, Path folder) throws IOException {
    for (Map.Entry<String, byte[]> entry : files.entrySet()) {
      Path file = folder.resolve(entry.getKey());
      if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), entry.getValue())) {
        return false;
      }
    }
    return true;
  }

  private static Path ownFolder() throws IOException {
    Path place = Path.of(Host.unpackingFolder()).toAbsolutePath();
    OwnFolder known = OWN_FOLDERS.get(place);
    if (known != null && known.isIntact()) {
      return known.path();
    }
    if (!Files.isDirectory(place)) {
      Files.createDirectories(place);
    }
    Path folder = Files.createTempDirectory(place, "muffin-");
    folder.toFile().deleteOnExit();
    HOST.removeAfterExit(folder);
    OWN_FOLDERS.put(place, new OwnFolder(folder, Files.getOwner(folder)));
    return folder;
  }
}
