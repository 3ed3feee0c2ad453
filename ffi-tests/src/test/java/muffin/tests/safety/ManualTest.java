package muffin.tests.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.OnException;
import muffin.core.Library;
import muffin.core.error.ErrnoException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of the manual's page on errors and safety. */
@Tag("portable")
@Tag("unix")
class ManualTest {
  interface LibC {
    interface Visit {
      @OnException(-1)
      int visit(String path, MemorySegment status, int kind);
    }

    @FailsWith(-1)
    int chdir(String path);

    int ftw(String folder, Visit visit, int descriptors);
  }

  private final LibC libc = Library.system().bind(LibC.class);

  @Test
  void aFailureNamesErrno() {
    String name = null;
    try {
      libc.chdir("/no/such/folder");
    } catch (ErrnoException failure) {
      name = failure.errorName(); // ENOENT
    }
    assertThat(name).isEqualTo("ENOENT");
  }

  @Test
  void anExceptionEndsTheWalk(@TempDir Path folder) throws IOException {
    Files.createFile(folder.resolve("file"));
    LibC.Visit failing =
        (path, _, _) -> {
          throw new SecurityException(path);
        };
    assertThatThrownBy(() -> libc.ftw(folder.toString(), failing, 4))
        .hasMessage(folder.toString())
        .hasNoSuppressedExceptions();
  }
}
