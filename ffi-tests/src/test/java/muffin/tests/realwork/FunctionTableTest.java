package muffin.tests.realwork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.MemorySegment;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.Kept;
import muffin.api.annotation.OnException;
import muffin.api.annotation.Out;
import muffin.core.Library;
import muffin.core.Session;
import muffin.types.std.Opaque;
import org.junit.jupiter.api.Test;

/** A struct of function pointers that C keeps: a stdio stream whose operations are Java. */
class FunctionTableTest {
  @Opaque
  record CFile(long address) {}

  interface Read {
    @OnException(-1)
    long read(MemorySegment cookie, @CountedBy(parameter = 2) MemorySegment buffer, long size);
  }

  interface Write {
    long write(MemorySegment cookie, @CountedBy(parameter = 2) String text, long size);
  }

  interface Close {
    int close(MemorySegment cookie);
  }

  record Operations(Read read, Write write, MemorySegment seek, Close close) {}

  interface Stdio {
    @FailsWith(0)
    CFile fopencookie(MemorySegment cookie, String mode, @Kept Operations operations);

    int fprintf(CFile file, String format, Object... arguments);

    String fgets(@Out byte[] buffer, int size, CFile file);

    int fclose(CFile file);
  }

  private static final Stdio STDIO = Library.system().bind(Stdio.class);

  @Test
  void cCallsEachOperationLongAfterItWasGiven() {
    StringBuilder log = new StringBuilder();
    try (Session session = Session.confined()) {
      Operations operations =
          new Operations(
              session.retain(
                  Read.class,
                  (_, buffer, _) -> {
                    buffer.setString(0, "line\n");
                    return 5;
                  }),
              session.retain(
                  Write.class,
                  (_, text, size) -> {
                    log.append(text);
                    return size;
                  }),
              null,
              session.retain(
                  Close.class,
                  _ -> {
                    log.append(", closed");
                    return 0;
                  }));
      CFile file = session.own(STDIO.fopencookie(null, "r+", operations), STDIO::fclose);
      System.gc();
      assertThat(STDIO.fgets(new byte[16], 16, file)).isEqualTo("line\n");
      STDIO.fprintf(file, "%s %d", "answer", 42);
      assertThat(log).isEmpty();
    }
    assertThat(log).hasToString("answer 42, closed");
  }

  @Test
  void aPlainLambdaInTheTableIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STDIO.fopencookie(null, "r", new Operations(null, null, null, _ -> 0)))
        .withMessageStartingWith("Stdio.fopencookie, parameter 3, field close: ");
  }
}
