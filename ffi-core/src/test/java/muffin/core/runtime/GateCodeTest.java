package muffin.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import muffin.core.host.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GateCodeTest {
  @Test
  void theBytesAreWhatTheAssemblyFilesGive(@TempDir Path folder) throws IOException {
    for (GateCode code : GateCode.values()) {
      String processor = code.name().toLowerCase(Locale.ROOT);
      Path source =
          Path.of(System.getProperty("muffin.root"), "ffi-core/src/main/asm")
              .resolve("gate-" + processor + ".s");
      Path object = folder.resolve(processor + ".o");
      String target = "--target=" + processor + "-linux-gnu";
      Run.of(new ProcessBuilder("clang-14", target, "-c", source + "", "-o", object + ""))
          .success();
      assertThat(HexFormat.of().formatHex(code.routines()))
          .as(processor)
          .isEqualTo(executableSection(Files.readAllBytes(object)));
    }
  }

  private static String executableSection(byte[] object) {
    ByteBuffer elf = ByteBuffer.wrap(object).order(ByteOrder.LITTLE_ENDIAN);
    int header = (int) elf.getLong(0x28);
    while ((elf.getLong(header + 8) & 4) == 0) { // SHF_EXECINSTR
      header += 64;
    }
    int start = (int) elf.getLong(header + 24);
    return HexFormat.of().formatHex(object, start, start + (int) elf.getLong(header + 32));
  }
}
