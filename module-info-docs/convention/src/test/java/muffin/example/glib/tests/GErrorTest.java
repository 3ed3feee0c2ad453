package muffin.example.glib.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muffin.api.annotation.Length;
import muffin.core.Library;
import muffin.example.glib.GLibException;
import muffin.example.glib.tests.GLib.KeyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GErrorTest {
  @SuppressWarnings("ArrayRecordComponent")
  record HeapUse(@Length(7) long[] other, long allocated, @Length(2) long[] rest) {}

  interface LibC {
    HeapUse mallinfo2();
  }

  private final GLib glib = Library.load("glib-2.0").bind(GLib.class);

  @Test
  void anErrorIsThrownWithItsDomainCodeAndMessage() {
    try (KeyFile file = glib.g_key_file_new()) {
      assertThat(glib.g_key_file_load_from_data(file, "[cake]\nkind=muffin", 0)).isTrue();
      assertThat(glib.g_key_file_get_string(file, "cake", "kind")).isEqualTo("muffin");
      assertThatThrownBy(() -> glib.g_key_file_get_string(file, "cake", "size"))
          .hasMessageContaining("size")
          .isInstanceOfSatisfying(
              GLibException.class,
              error -> {
                assertThat(glib.g_quark_to_string(error.domain))
                    .isEqualTo("g-key-file-error-quark");
                assertThat(error.code).isEqualTo(3);
              });
    }
  }

  @Test
  void itWorksBesideTheStandardConventions(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "crumb");
    assertThat(glib.g_file_get_contents(file.toString(), null)).isEqualTo("crumb");
    assertThatThrownBy(() -> glib.g_file_get_contents(file + "bsent", null))
        .isInstanceOf(GLibException.class)
        .hasMessageContaining("absent");
  }

  @Test
  void theErrorIsFreed() {
    LibC libc = Library.system().bind(LibC.class);
    String key = "k".repeat(100_000);
    try (KeyFile file = glib.g_key_file_new()) {
      glib.g_key_file_load_from_data(file, "[cake]", 0);
      long before = libc.mallinfo2().allocated();
      // Each message quotes the key, so these would hold 200 MB.
      for (int i = 0; i < 2000; i++) {
        assertThatThrownBy(() -> glib.g_key_file_get_string(file, "cake", key))
            .isInstanceOf(GLibException.class);
      }
      assertThat(libc.mallinfo2().allocated() - before).isLessThan(100_000_000);
    }
  }
}
