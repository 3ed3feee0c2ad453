package muffin.core.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineCodeTest {
  @Test
  void theBytesAreWhatTheAssemblyFilesGive(@TempDir Path folder) throws IOException {
    for (MachineCode code : MachineCode.values()) {
      String file = code.name().toLowerCase(Locale.ROOT).replaceFirst("_", "-") + ".s";
      assertThat(HexFormat.of().formatHex(code.bytes()))
          .as(file)
          .isEqualTo(HexFormat.of().formatHex(Assembler.assemble(file, folder)));
    }
  }
}
