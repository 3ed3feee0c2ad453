package muffin.tests.realwork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import muffin.api.Ref;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.In;
import muffin.api.annotation.Kept;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Variadic;
import muffin.core.Library;
import muffin.core.Session;
import muffin.types.std.Opaque;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("host")
class CurlTest {
  private static final int URL = 10_002;
  private static final int WRITE_FUNCTION = 20_011;
  private static final int BUFFER_SIZE = 98;
  private static final int SIZE_DOWNLOADED = 0x600008;

  @Opaque
  record Easy(long address) {}

  interface Write {
    long write(
        @In @CountedBy(parameter = 2) byte[] data, long size, long count, MemorySegment user);
  }

  interface Curl {
    @Symbol("curl_easy_init")
    Easy init();

    @Symbol("curl_easy_cleanup")
    void cleanup(Easy easy);

    @Symbol("curl_easy_setopt")
    @Variadic(2)
    int set(Easy easy, int option, String value);

    @Symbol("curl_easy_setopt")
    @Variadic(2)
    int set(Easy easy, int option, long value);

    @Symbol("curl_easy_setopt")
    @Variadic(2)
    int set(Easy easy, int option, @Kept Write value);

    @Symbol("curl_easy_getinfo")
    @Variadic(2)
    int info(Easy easy, int what, Ref<Long> value);

    @Symbol("curl_easy_perform")
    int perform(Easy easy);
  }

  private static final Curl CURL = Library.load("curl").bind(Curl.class);

  private static long download(Path file, Write write) {
    try (Session session = Session.confined()) {
      Easy easy = session.own(CURL.init(), CURL::cleanup);
      Ref<Long> size = Ref.empty();
      assertThat(CURL.set(easy, URL, file.toUri().toString())).isZero();
      assertThat(CURL.set(easy, BUFFER_SIZE, 4096)).isZero();
      assertThat(CURL.set(easy, WRITE_FUNCTION, session.retain(Write.class, write))).isZero();
      assertThat(CURL.perform(easy)).isZero();
      assertThat(CURL.info(easy, SIZE_DOWNLOADED, size)).isZero();
      return size.get();
    }
  }

  @Test
  void aFileIsReadThroughAWriteCallback(@TempDir Path folder) throws IOException {
    byte[] content = new byte[300_000];
    new Random(1).nextBytes(content);
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    long size =
        download(
            Files.write(folder.resolve("data"), content),
            (data, _, count, _) -> {
              received.writeBytes(data);
              return count;
            });
    assertThat(size).isEqualTo(content.length);
    assertThat(received.toByteArray()).isEqualTo(content);
  }

  @Test
  void aWriteCallbackThatThrowsEndsTheTransfer(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("data"), new byte[300_000]);
    assertThatThrownBy(() ->
            download(
                file,
                (_, _, _, _) -> {
                  throw new ArithmeticException();
                }))
        .isInstanceOf(ArithmeticException.class)
        .hasNoSuppressedExceptions();
  }
}
