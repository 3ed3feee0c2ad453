package muffin.tests.unwinding;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.Arrays;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.TailCall;
import muffin.api.annotation.Kept;
import muffin.api.annotation.NoReturn;
import muffin.api.annotation.Unwinds;
import muffin.core.Library;
import muffin.core.Session;

/** Decodes small grey images with libjpeg and libpng. Each decoder gives the last row. */
final class Images {
  static final int SIDE = 16;

  /** What a library said of an image. */
  static final class Damaged extends RuntimeException {
    private static final long serialVersionUID = 1;

    Damaged(String message) {
      super(message);
    }
  }

  interface Helper {
    int jpeg_version();

    long jpeg_decoder_size();

    long jpeg_errors_size();

    int jpeg_is_small(MemorySegment decoder);

    int jpeg_rows_left(MemorySegment decoder);

    long make_jpeg(byte[] out, long room, int shade);

    long make_png(byte[] out, long room, int shade);
  }

  interface ErrorExit {
    @NoReturn
    void exit(MemorySegment decoder);
  }

  interface Emit {
    void emit(MemorySegment decoder, int level);
  }

  interface Format {
    void format(MemorySegment decoder, MemorySegment text);
  }

  /** The start of {@code struct jpeg_error_mgr}. */
  record Errors(ErrorExit exit, Emit emit, MemorySegment output, Format format) {}

  @Unwinds
  interface Jpeg {
    Ptr<Errors> jpeg_std_error(MemorySegment errors);

    void jpeg_CreateDecompress(MemorySegment decoder, int version, long size);

    void jpeg_mem_src(MemorySegment decoder, MemorySegment bytes, long size);

    int jpeg_read_header(MemorySegment decoder, int needsImage);

    int jpeg_start_decompress(MemorySegment decoder);

    int jpeg_read_scanlines(MemorySegment decoder, MemorySegment[] rows, int count);

    int jpeg_finish_decompress(MemorySegment decoder);

    void jpeg_destroy_decompress(MemorySegment decoder);
  }

  interface PngError {
    @NoReturn
    void fail(MemorySegment png, String message);
  }

  interface PngWarning {
    void warn(MemorySegment png, String message);
  }

  interface PngRead {
    void read(MemorySegment png, MemorySegment into, long size) throws TailCall;
  }

  @Unwinds
  interface Png {
    String png_get_libpng_ver(MemorySegment png);

    MemorySegment png_create_read_struct(
        String version, MemorySegment data, @Kept PngError error, @Kept PngWarning warning);

    MemorySegment png_create_info_struct(MemorySegment png);

    void png_set_crc_action(MemorySegment png, int critical, int ancillary);

    void png_set_read_fn(MemorySegment png, MemorySegment data, @Kept PngRead read);

    void png_read_info(MemorySegment png, MemorySegment info);

    void png_read_row(MemorySegment png, byte[] row, MemorySegment display);

    void png_read_end(MemorySegment png, MemorySegment info);

    void png_destroy_read_struct(
        Ref<MemorySegment> png, Ref<MemorySegment> info, MemorySegment end);
  }

  private static final int PNG_CRC_ERROR_QUIT = 1;

  private final Helper helper;
  private final Jpeg jpeg;
  private final Png png;
  private final MemorySegment pngError;

  /** The helper library brings the two real ones with it. */
  Images(Library library) {
    helper = library.bind(Helper.class);
    jpeg = library.bind(Jpeg.class);
    png = library.bind(Png.class);
    pngError = library.symbol("png_error");
  }

  byte[] goodJpeg(int shade) {
    byte[] room = new byte[4096];
    return Arrays.copyOf(room, (int) helper.make_jpeg(room, room.length, shade));
  }

  byte[] goodPng(int shade) {
    byte[] room = new byte[4096];
    return Arrays.copyOf(room, (int) helper.make_png(room, room.length, shade));
  }

  byte[] decodeJpeg(byte[] file) {
    try (Session session = Session.confined()) {
      MemorySegment decoder = session.allocate(helper.jpeg_decoder_size(), 16);
      Ptr<Errors> errors =
          jpeg.jpeg_std_error(session.allocate(helper.jpeg_errors_size(), 16)).in(session);
      Errors standard = errors.get();
      ErrorExit exit =
          _ -> {
            MemorySegment text = session.allocate(200);
            standard.format().format(decoder, text);
            throw new Damaged(text.getString(0));
          };
      errors.set(new Errors(exit, (_, _) -> {}, standard.output(), standard.format()));
      decoder.set(ValueLayout.JAVA_LONG, 0, errors.address());
      jpeg.jpeg_CreateDecompress(decoder, helper.jpeg_version(), decoder.byteSize());
      try {
        jpeg.jpeg_mem_src(decoder, session.allocateFrom(ValueLayout.JAVA_BYTE, file), file.length);
        jpeg.jpeg_read_header(decoder, 1);
        if (helper.jpeg_is_small(decoder) == 0) {
          return new byte[0];
        }
        jpeg.jpeg_start_decompress(decoder);
        MemorySegment row = session.allocate(SIDE * 10);
        while (helper.jpeg_rows_left(decoder) > 0) {
          jpeg.jpeg_read_scanlines(decoder, new MemorySegment[] {row}, 1);
        }
        jpeg.jpeg_finish_decompress(decoder);
        return row.asSlice(0, SIDE).toArray(ValueLayout.JAVA_BYTE);
      } finally {
        jpeg.jpeg_destroy_decompress(decoder);
      }
    }
  }

  byte[] decodePng(byte[] file) {
    try (Session session = Session.confined()) {
      MemorySegment decoder =
          png.png_create_read_struct(
              png.png_get_libpng_ver(null),
              null,
              session.retain(
                  PngError.class,
                  (_, message) -> {
                    throw new Damaged(message);
                  }),
              session.retain(PngWarning.class, (_, _) -> {}));
      MemorySegment info = png.png_create_info_struct(decoder);
      try {
        png.png_set_crc_action(decoder, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
        png.png_set_read_fn(decoder, null, session.retain(PngRead.class, reader(file, session)));
        png.png_read_info(decoder, info);
        byte[] row = new byte[SIDE];
        for (int y = 0; y < SIDE; y++) {
          png.png_read_row(decoder, row, null);
        }
        png.png_read_end(decoder, null);
        return row;
      } finally {
        png.png_destroy_read_struct(Ref.of(decoder), Ref.of(info), null);
      }
    }
  }

  @SuppressWarnings("restricted")
  private PngRead reader(byte[] file, Session session) {
    ByteBuffer left = ByteBuffer.wrap(file);
    return (decoder, into, size) -> {
      if (size > left.remaining()) {
        throw new TailCall(
            pngError, decoder.address(), session.allocateFrom("cut short").address());
      }
      into.reinterpret(size).asByteBuffer().put(left.slice(left.position(), (int) size));
      left.position(left.position() + (int) size);
    };
  }
}
