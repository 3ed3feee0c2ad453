package muffin.tests.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import muffin.api.annotation.C;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.SetsLastError;
import muffin.core.Errno;
import muffin.core.LastError;
import muffin.core.Library;
import muffin.core.error.ErrnoException;
import muffin.core.error.LastErrorException;
import muffin.tests.support.CCompiler;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("windows")
class SystemErrorsTest {
  @Test
  void theManualListsAFolderAndReportsAMissingOne() throws IOException {
    Path folder = TestFiles.newFolder("listed");
    Files.createFile(folder.resolve("plain.txt"));
    Files.createFile(folder.resolve("π.txt"));
    assertThat(ListFolder.list(folder.toString()))
        .containsExactlyInAnyOrder(".", "..", "plain.txt", "π.txt");
    LastErrorException failure =
        catchThrowableOfType(LastErrorException.class, () -> ListFolder.list(folder + "\\none"));
    assertThat(failure.code()).isEqualTo(3); // ERROR_PATH_NOT_FOUND
    assertThat(failure).hasMessageStartingWith("Kernel32.FindFirstFileW failed: error 3 (");
  }

  @Test
  void winsockReportsThroughTheLastErrorToo() {
    interface Winsock {
      @SetsLastError
      int closesocket(@C("SOCKET") long socket);
    }
    int errno = Errno.last();
    assertThat(Library.load("ws2_32").bind(Winsock.class).closesocket(-1)).isEqualTo(-1);
    assertThat(LastError.last()).isIn(10_038, 10_093); // Not a socket, or not started.
    assertThat(Errno.last()).isEqualTo(errno);
  }

  @Test
  void anHresultIsGivenInHexadecimal() {
    assertThat(new LastErrorException("X.f", 0x80070005))
        .hasMessageStartingWith("X.f failed: error 0x80070005");
  }

  @ParameterizedTest
  @ValueSource(strings = {"msvcrt", "ucrtbase"})
  void eachCRuntimeHasItsOwnErrno(String runtime) {
    interface Stdio {
      @FailsWith(0)
      MemorySegment fopen(String path, String mode);

      @SetsErrno
      int abs(int n);
    }
    Stdio c = Library.load(runtime).bind(Stdio.class);
    assertThatThrownBy(() -> c.fopen("no-such-file", "r")).hasMessageContaining("ENOENT");
    c.abs(1);
    assertThat(Errno.last()).isZero();
  }

  @Test
  void everyNameOfErrnoIsThatOfTheHeader() {
    StringBuilder source = new StringBuilder("#include <errno.h>\nint count(void) { return 0\n");
    for (int errno = 1; errno <= 140; errno++) {
      String name = new ErrnoException("", errno).errorName();
      if (!name.startsWith("errno")) {
        // MinGW lacks a few.
        source.append(
            "#ifdef %1$s\n + (%1$s == %2$d ? 1 : -1000)\n#endif\n".formatted(name, errno));
      }
    }
    interface Names {
      int count();
    }
    Names names = Library.load(CCompiler.GCC.compileSource(source + ";}")).bind(Names.class);
    assertThat(names.count()).isGreaterThan(70);
  }
}
