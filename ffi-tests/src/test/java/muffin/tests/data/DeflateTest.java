package muffin.tests.data;

import static muffin.tests.data.Fixtures.type;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.InflaterInputStream;
import muffin.api.View;
import muffin.api.annotation.C;
import muffin.core.Library;
import muffin.core.Session;
import org.junit.jupiter.api.Test;

/** zlib keeps the address of its stream, so the struct must be changed in place. */
class DeflateTest {
  private static final int Z_FINISH = 4;
  private static final int Z_STREAM_END = 1;

  record ZStream(
      MemorySegment next_in,
      @C("unsigned") int avail_in,
      @C("unsigned long") long total_in,
      MemorySegment next_out,
      @C("unsigned") int avail_out,
      @C("unsigned long") long total_out,
      String msg,
      MemorySegment state,
      MemorySegment zalloc,
      MemorySegment zfree,
      MemorySegment opaque,
      int data_type,
      @C("unsigned long") long adler,
      @C("unsigned long") long reserved) {}

  interface Deflation extends View<ZStream> {
    Deflation next_in(MemorySegment bytes);

    Deflation next_out(MemorySegment bytes);

    void avail_in(int count);

    void avail_out(int count);

    int avail_out();

    long total_in();

    String msg();
  }

  interface Zlib {
    String zlibVersion();

    int deflateInit_(Deflation stream, int level, String version, int size);

    int deflate(Deflation stream, int flush);

    int deflateEnd(Deflation stream);
  }

  @Test
  void whatIsDeflatedInPiecesIsInflatedByJava() throws IOException {
    Zlib zlib = Library.load("z").bind(Zlib.class);
    byte[] original =
        new Random(1)
            .ints(20_000, 0, 1000)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" "))
            .getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (Session session = Session.confined()) {
      Deflation stream = session.alloc(ZStream.class).view(Deflation.class);
      assertThat(zlib.deflateInit_(stream, 6, zlib.zlibVersion(), (int) type(ZStream.class).size()))
          .isZero();
      MemorySegment input = session.allocateFrom(ValueLayout.JAVA_BYTE, original);
      MemorySegment output = session.allocate(512);
      int status = 0;
      for (int at = 0; at < original.length; at += 4096) {
        int size = Math.min(4096, original.length - at);
        stream.next_in(input.asSlice(at)).avail_in(size);
        do {
          stream.next_out(output).avail_out(512);
          status = zlib.deflate(stream, at + size == original.length ? Z_FINISH : 0);
          packed.write(output.asSlice(0, 512L - stream.avail_out()).toArray(ValueLayout.JAVA_BYTE));
        } while (stream.avail_out() == 0);
      }
      assertThat(status).isEqualTo(Z_STREAM_END);
      assertThat(stream.total_in()).isEqualTo(original.length);
      assertThat(stream.msg()).isNull();
      assertThat(zlib.deflateEnd(stream)).isZero();
    }
    assertThat(packed.size()).isLessThan(original.length / 2);
    try (InflaterInputStream inflated =
        new InflaterInputStream(new ByteArrayInputStream(packed.toByteArray()))) {
      assertThat(inflated.readAllBytes()).isEqualTo(original);
    }
  }
}
