package muffin.core.host.linux;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import muffin.core.log.Log;

/**
 * When glibc meets a file that wants an executable stack, even one that then fails to load, it
 * opens up the guard pages of every thread, and the next stack overflow kills the JVM. The JVM puts
 * them back whenever it is itself asked to load such a file, so it is shown the header of one.
 */
final class StackGuards {
  /** glibc makes the change only once. */
  private static boolean isMended;

  private StackGuards() {}

  @SuppressWarnings("restricted")
  static synchronized void mend(String library) {
    if (isMended || !MemoryMap.isStackExecutable()) {
      return;
    }
    try {
      // The JVM's warning gives this name.
      Path header = Files.createTempFile("needed-by-" + new File(library).getName() + "-", "");
      try (Arena arena = Arena.ofConfined()) {
        var _ = SymbolLookup.libraryLookup(Files.write(header, wantingExecutableStack()), arena);
      } catch (IllegalArgumentException asMeant) {
        isMended = true;
      } finally {
        Files.delete(header);
      }
    } catch (IOException e) {
      Log.mistake(
          StackGuards.class,
          library + " made the stack executable, and a stack overflow may now kill the JVM: " + e);
    }
  }

  private static byte[] wantingExecutableStack() {
    int table = ProgramHeader.FILE_HEADER_SIZE;
    return ByteBuffer.allocate(table + ProgramHeader.ENTRY_SIZE)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(new byte[] {0x7f, 'E', 'L', 'F', 2, 1, 1}) // 64 bits, little-endian, version 1
        .putLong(32, table)
        .putShort(56, (short) 1)
        .putInt(table, ProgramHeader.STACK)
        .putInt(table + 4, 7) // Read, write and execute.
        .array();
  }
}
