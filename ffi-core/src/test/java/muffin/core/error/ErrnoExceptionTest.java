package muffin.core.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import muffin.core.host.Gcc;
import muffin.core.host.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErrnoExceptionTest {
  @Test
  void namesThePlaceTheErrorAndItsMeaning() {
    ErrnoException e = new ErrnoException("LibC.chdir", 2);
    assertThat(e).hasMessage("LibC.chdir failed: ENOENT (No such file or directory)");
    assertThat(e.errno()).isEqualTo(2);
    assertThat(e.errorName()).isEqualTo("ENOENT");
  }

  @Test
  void zeroIsNotCalledSuccess() {
    assertThat(new ErrnoException("X.f", 0)).hasMessage("X.f failed without setting errno");
  }

  @Test
  void anUnknownNumberIsGivenAsItIs() {
    for (int errno : new int[] {41, 4000, -1, Integer.MIN_VALUE}) {
      assertThat(new ErrnoException("X.f", errno))
          .hasMessageStartingWith("X.f failed: errno " + errno);
    }
  }

  @Test
  void everyNameAndMessageIsThatOfC(@TempDir Path folder) {
    String source =
        """
        #define _GNU_SOURCE
        #include <stdio.h>
        #include <string.h>
        int main(void) {
          for (int e = 1; e < 134; e++)
            if (strerrorname_np(e)) printf("%d failed: %s (%s)\\n", e, strerrorname_np(e), strerror(e));
        }
        """;
    Path program = Gcc.program(folder.resolve("names"), source);
    List<String> lines = Run.of(new ProcessBuilder(program.toString())).success().lines().toList();
    assertThat(lines).hasSizeGreaterThan(125);
    lines.parallelStream()
        .forEach(line -> {
          String number = line.substring(0, line.indexOf(' '));
          assertThat(new ErrnoException(number, Integer.parseInt(number))).hasMessage(line);
        });
  }
}
