package muffin.core.host;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import muffin.core.log.Log;

/**
 * Calls C with registers alone, before the JDK's linker has started. Its native methods are a few
 * instructions that drop JNI's own arguments. The JVM takes those only from a file, which exists
 * just while it is loaded.
 */
public final class Bridge {
  private static final int WRITABLE_BY_OTHERS = 0b000_010_010;
  private static final int STICKY = 1 << 9;

  private static boolean isWanted =
      Host.HAS_MACHINE_CODE
          && !"false".equalsIgnoreCase(System.getProperty("muffin.bridge"))
          && !Host.isNativeImage();

  /** The function that the bridge was tried with, once it is open. */
  private static volatile long harmless;

  private Bridge() {}

  /**
   * Loads the bridge, once. Where that fails, all calls go through the linker.
   *
   * @param trial a harmless function to try it with. It cannot serve once this class has been
   *     renamed.
   */
  @SuppressWarnings("restricted")
  public static synchronized void open(MachineCode library, long trial) {
    if (!isWanted || trial == 0) {
      return;
    }
    isWanted = false;
    try {
      File folder = privateFolder();
      File file = new File(folder, "libmuffin-bridge.so");
      try {
        try (OutputStream out = new FileOutputStream(file)) {
          out.write(library.bytes());
        }
        System.load(file.getPath());
      } finally {
        var _ = file.delete();
        var _ = folder.delete();
      }
      call(0, 0, 0, 0, 0, 0, trial, 0, 0, 0, 0);
      harmless = trial;
    } catch (IOException | RuntimeException | UnsatisfiedLinkError unusable) {
      Log.of(Bridge.class).debug("The first calls wait for the linker: {}", unusable.toString());
    }
  }

  static boolean isOpen() {
    return harmless != 0;
  }

  static long harmless() {
    return harmless;
  }

  /** C's first two integers come last, as JNI has their registers. The result is an integer's. */
  static native long call(
      long c,
      long d,
      long e,
      long f,
      long a,
      long b,
      long function,
      double w,
      double x,
      double y,
      double z);

  /** The same for a floating-point result. The last argument only tells the two apart. */
  static native double call(
      long c,
      long d,
      long e,
      long f,
      long a,
      long b,
      long function,
      double w,
      double x,
      double y,
      double z,
      double unused);

  /** Nobody else may be able to swap the file before it is loaded. */
  private static File privateFolder() throws IOException {
    Path place = Path.of(Host.unpackingFolder()).toAbsolutePath();
    int mode = (Integer) Files.getAttribute(place, "unix:mode");
    if ((mode & WRITABLE_BY_OTHERS) != 0 && (mode & STICKY) == 0) {
      throw new IOException("other users can replace the files in " + place);
    }
    return Files.createDirectory(
            place.resolve("muffin-".concat(Long.toHexString(System.nanoTime()))),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
        .toFile();
  }
}
