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

  /** Returns the instructions of {@code NAME-PROCESSOR.s}. */
  public static byte[] assemble(String name, String processor, Path folder) throws IOException {
    Path source =
        Path.of(System.getProperty("muffin.root"), "ffi-core/src/main/asm")
            .resolve(name + "-" + processor + ".s");
    Path object = folder.resolve(processor + ".o");
    String target = "--target=" + processor + "-linux-gnu";
    Run.of(new ProcessBuilder("clang-14", target, "-c", source + "", "-o", object + "")).success();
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
