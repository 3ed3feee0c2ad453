package muffin.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void nothingThatWasReleasedIsBroken() throws Exception {
    Path record = Path.of(System.getProperty("muffin.root"), "ffi-compat", "released-api.txt");
    record = Path.of(System.getProperty("muffin.releasedApi", record.toString()));
    Api released = Api.parse(Files.readString(record));
    assertThat(released.lines()).containsKeys("module muffin.core", "type muffin.core.Library");

    Api current = ApiReader.read(System.getProperty("java.class.path"), List.of());
    assertThat(released.breaksIn(current))
        .as("What breaks users of the release. Keep the old form, and deprecate it")
        .isEmpty();
  }
}
