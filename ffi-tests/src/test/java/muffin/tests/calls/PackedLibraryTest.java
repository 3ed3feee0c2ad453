package muffin.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Machine;
import muffin.tests.support.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("host")
@Tag("portable")
class PackedLibraryTest {
  private static final String PROGRAM =
      """
      import muffin.core.*;

      interface Packed { int failWith(int code, int result); }

      void main() {
        Packed packed;
        try (Session session = Session.confined()) {
          packed = Library.loadResource(Packed.class, "calls", session).bind(Packed.class);
          IO.println(packed.failWith(0, 42));
        }
        try {
          packed.failWith(0, 0);
        } catch (IllegalStateException unloaded) {
          IO.println("unloaded");
        }
      }
      """;

  @Test
  void aLibraryInAJarIsCalledUntilItsSessionCloses(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("packed.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(Machine.resourceFolder() + System.mapLibraryName("calls")));
      Files.copy(CCompiler.GCC.compile(PackedLibraryTest.class, "calls.c"), out);
    }
    Outcome outcome =
        ChildJvm.onClassPath()
            .with(jar)
            .options("-XX:TieredStopAtLevel=1")
            .runSource(PROGRAM)
            .assertSuccess();
    assertThat(outcome.stdout()).isEqualTo("42\nunloaded\n");
    assertThat(outcome.stderr()).isEmpty();
  }
}
