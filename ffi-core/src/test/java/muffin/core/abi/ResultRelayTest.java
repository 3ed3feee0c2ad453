package muffin.core.abi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import muffin.core.host.Assembler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultRelayTest {
  @Test
  void theBytesAreWhatTheAssemblyFileGives(@TempDir Path folder) throws IOException {
    assertThat(HexFormat.of().formatHex(ResultRelay.routines()))
        .isEqualTo(HexFormat.of().formatHex(Assembler.assemble("relay", "x86_64", folder)));
  }
}
