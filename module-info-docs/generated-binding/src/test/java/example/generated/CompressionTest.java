package example.generated;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class CompressionTest {
  private final byte[] text = "muffin ".repeat(100).getBytes(UTF_8);

  @Test
  void restoresWhatItCompressed() {
    byte[] packed = Compression.compress(text);
    assertThat(packed).hasSizeLessThan(text.length);
    assertThat(Compression.restore(packed, text.length)).isEqualTo(text);
  }

  @Test
  void computesTheChecksumThatTheJdkDoes() {
    CRC32 expected = new CRC32();
    expected.update(text);
    assertThat(Compression.checksum(text)).isEqualTo(expected.getValue());
  }

  @Test
  void refusesWhatIsNotCompressed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Compression.restore(text, 10))
        .withMessage("zlib: data error");
  }
}
