package muffin.core.host.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import muffin.core.host.Assembler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GateCodeTest {
  @Test
  void theBytesAreWhatTheAssemblyFilesGive(@TempDir Path folder) throws IOException {
    for (GateCode code : GateCode.values()) {
      String processor = code.name().toLowerCase(Locale.ROOT);
      assertThat(HexFormat.of().formatHex(code.routines()))
          .as(processor)
          .isEqualTo(HexFormat.of().formatHex(Assembler.assemble("gate", processor, folder)));
    }
  }
}
