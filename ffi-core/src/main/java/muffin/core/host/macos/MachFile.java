package muffin.core.host.macos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import muffin.core.host.Host;
import muffin.core.host.NativeBytes;

/** Reads a Mach-O library, or a universal file that holds one for each of several processors. */
final class MachFile {
  // As they read in big-endian order, which is that of a universal header.
  private static final int THIN = 0xcffaedfe;
  private static final int UNIVERSAL = 0xcafebabe;

  private static final int X86_64 = 0x1000007;
  private static final int ARM64 = 0x100000c;

  /** The commands that load a library: plainly, weakly, and to export it again. */
  private static final List<Integer> LOADS = List.of(0xc, 0x80000018, 0x8000001f);

  private MachFile() {}

  /** Refuses another system's library. For the rest, the loader's own reasons are clear. */
  static void check(File file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      ByteBuffer start = ByteBuffer.wrap(in.readNBytes(8));
      Host.requireLength(start.limit(), 8);
      int processor = Integer.reverseBytes(start.getInt(4));
      if (start.getInt(0) == THIN && processor != ours()) {
        throw Host.wrongProcessor(
            processor == ARM64 ? "aarch64" : processor == X86_64 ? "x86_64" : "another processor");
      }
      if (start.getInt(0) != THIN && start.getInt(0) >>> 1 != UNIVERSAL >>> 1) {
        Host.refuseOtherSystems(start);
      }
    }
  }

  /** Returns the names of the libraries that it looks for beside itself. */
  static List<String> needed(ByteBuffer file) {
    List<String> names = new ArrayList<>();
    try {
      int start = 0;
      file.order(ByteOrder.BIG_ENDIAN);
      for (int i = 0; file.getInt(0) == UNIVERSAL && i < file.getInt(4); i++) {
        start = file.getInt(8 + 20 * i) == ours() ? file.getInt(16 + 20 * i) : start;
      }
      if (file.getInt(start) != THIN) {
        return names;
      }
      file.order(ByteOrder.LITTLE_ENDIAN);
      int at = start + 32;
      for (int left = file.getInt(start + 16); left > 0; left--) {
        if (LOADS.contains(file.getInt(at))) {
          String path = NativeBytes.text(file, at + file.getInt(at + 8), UTF_8);
          if (!path.startsWith("/")) {
            names.add(path.substring(path.lastIndexOf('/') + 1));
          }
        }
        at += Math.max(8, file.getInt(at + 4));
      }
      return names;
    } catch (IndexOutOfBoundsException malformed) {
      return List.of();
    }
  }

  private static int ours() {
    return Host.architecture().equals("aarch64") ? ARM64 : X86_64;
  }
}
