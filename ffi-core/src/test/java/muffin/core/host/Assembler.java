package muffin.core.host;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Assembles the files in {@code src/main/asm}, whose bytes core carries. */
public final class Assembler {
  private Assembler() {}

  /** Returns the instructions of a file. They depend on no object format, so all go through ELF. */
  public static byte[] assemble(String file, Path folder) throws IOException {
    Path sources = Path.of(System.getProperty("muffin.root"), "ffi-core/src/main/asm");
    Path object = folder.resolve(file + ".o");
    String target = "--target=" + (file.contains("aarch64") ? "aarch64" : "x86_64") + "-linux-gnu";
    Run.of(
            new ProcessBuilder("clang", target, "-c", file, "-o", object + "")
                .directory(sources.toFile()))
        .success();
    return executableSection(Files.readAllBytes(object));
  }

  private static byte[] executableSection(byte[] object) {
    ByteBuffer elf = ByteBuffer.wrap(object).order(ByteOrder.LITTLE_ENDIAN);
    int header = (int) elf.getLong(0x28);
    while ((elf.getLong(header + 8) & 4) == 0) { // SHF_EXECINSTR
      header += 64;
    }
    int start = (int) elf.getLong(header + 24);
    return Arrays.copyOfRange(object, start, start + (int) elf.getLong(header + 32));
  }
}
