package muffin.core.host.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import muffin.core.host.Assembler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelayCodeTest {
  @Test
  void theBytesAreWhatTheAssemblyFileGives(@TempDir Path folder) throws IOException {
    assertThat(HexFormat.of().formatHex(RelayCode.routines()))
        .isEqualTo(HexFormat.of().formatHex(Assembler.assemble("relay", "x86_64", folder)));
  }
}
