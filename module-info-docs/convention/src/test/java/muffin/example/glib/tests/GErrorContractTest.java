package muffin.example.glib.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muffin.core.Library;
import muffin.example.glib.GErrorConvention;
import muffin.testkit.ConventionContract;
import muffin.testkit.HeaderCheck;

class GErrorContractTest extends ConventionContract<GLib> {
  GErrorContractTest() {
    super(GErrorConvention.class, GLib.class);
  }

  @Override
  protected Library library() {
    return Library.load("glib-2.0");
  }

  @Override
  protected void succeed(GLib glib) {
    assertThat(glib.g_file_get_contents("/dev/null", null)).isEmpty();
  }

  @Override
  protected List<Runnable> failures(GLib glib) {
    return List.of(() -> glib.g_file_get_contents("/no/such/file", null));
  }

  @Override
  protected Optional<HeaderCheck> headers() {
    String system = System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux-gnu";
    return Optional.of(
        HeaderCheck.including("glib.h")
            .withIncludeFolder(Path.of("/usr/include/glib-2.0"))
            .withIncludeFolder(Path.of("/usr/lib", system, "glib-2.0/include")));
  }
}
