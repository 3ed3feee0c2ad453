package muffin.core.loading;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.UserPrincipal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import muffin.core.error.LoadException;
import muffin.core.system.OperatingSystem;

/**
 * Loads a library that is packed in a jar. It is unpacked into a new folder that only this user can
 * enter and only this process uses, so there is nothing to race for; the folder goes at exit.
 */
final class PackedLibrary {
  /** The system property that says where to unpack, in place of java.io.tmpdir. */
  static final String DIRECTORY_PROPERTY = "muffin.native.directory";

  private static final String CHOOSE_ANOTHER =
      "Choose another folder with -D" + DIRECTORY_PROPERTY + "=<folder>.";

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

  /** Returns where this platform's libraries are in a jar. */
  static String resourceFolder() {
    String system =
        OperatingSystem.CURRENT == OperatingSystem.OTHER
            ? System.getProperty("os.name", "").replace(" ", "")
            : OperatingSystem.CURRENT.name();
    return "META-INF/native/"
        + system.toLowerCase(Locale.ROOT)
        + "-"
        + OperatingSystem.architecture()
        + "/";
  }

  static List<SharedObject> load(Class<?> owner, String name, LibrarySearch search) {
    String library = "packed library \"" + name + "\"";
    if (name.contains("/") || name.contains("\\")) {
      throw new LoadException(library, List.of(), "Give its name alone, without a folder.");
    }
    List<String> attempts = new ArrayList<>();
    for (String fileName : FileNames.of(name, OperatingSystem.CURRENT)) {
      String resource = resourceFolder() + fileName;
      try (InputStream in = owner.getResourceAsStream("/" + resource)) {
        if (in != null) {
          return open(library, unpack(library, fileName, in.readAllBytes()), search);
        }
        attempts.add(resource + ": no such resource");
      } catch (IOException e) {
        attempts.add(resource + ": " + e);
      }
    }
    throw new LoadException(
        library,
        attempts,
        "Pack a build for this platform in the jar or module of " + owner.getName() + ".");
  }

  private static List<SharedObject> open(String library, Path file, LibrarySearch search) {
    List<SharedObject> loaded = search.byPath(file.toFile());
    if (!loaded.isEmpty()) {
      return loaded;
    }
    // The system denies execute access on a noexec mount, whatever the file's mode says.
    boolean isNoexec = file.toFile().setExecutable(true) && !Files.isExecutable(file);
    throw search.failure(
        library,
        isNoexec
            ? "It was unpacked in " + place() + ", which is mounted noexec. " + CHOOSE_ANOTHER
            : "It was unpacked, but is unfit to load.");
  }

  /** The same bytes get the same path, so that a library loaded twice has one set of variables. */
  private static synchronized Path unpack(String library, String fileName, byte[] content) {
    try {
      Path folder = ownFolder().resolve(digest(content));
      Path file = folder.resolve(Path.of(fileName).getFileName());
      if (!Files.exists(file)) {
        Files.createDirectories(folder).toFile().deleteOnExit();
        Path partial = Files.createTempFile(folder, null, null);
        try {
          Files.write(partial, content);
          Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE).toFile().deleteOnExit();
        } finally {
          Files.deleteIfExists(partial);
        }
      }
      return file;
    } catch (IOException | InvalidPathException e) {
      LoadException failure =
          new LoadException(
              library, List.of(place() + ": " + e), "It cannot be unpacked. " + CHOOSE_ANOTHER);
      failure.initCause(e);
      throw failure;
    }
  }

  private static Path ownFolder() throws IOException {
    Path place = Path.of(place()).toAbsolutePath();
    OwnFolder known = OWN_FOLDERS.get(place);
    if (known != null && known.isIntact()) {
      return known.path();
    }
    if (!Files.isDirectory(place)) {
      Files.createDirectories(place);
    }
    Path folder = Files.createTempDirectory(place, "muffin-");
    folder.toFile().deleteOnExit();
    OWN_FOLDERS.put(place, new OwnFolder(folder, Files.getOwner(folder)));
    return folder;
  }

  private static String place() {
    return System.getProperty(DIRECTORY_PROPERTY, System.getProperty("java.io.tmpdir", "."));
  }

  private static String digest(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
