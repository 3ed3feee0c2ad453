package muffin.example.quickstart;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.Arrays;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.core.Library;
import muffin.types.std.CheckedBy;
import muffin.types.std.Sized;

/** The part of zlib.h that works on whole buffers. */
interface Zlib {
  Zlib ZLIB = Library.load("z").bind(Zlib.class, MethodHandles.lookup());

  String zlibVersion();

  String zError(int status);

  @C("unsigned long")
  long compressBound(@C("unsigned long") long length);

  /** Returns what it wrote. The length gives the room in {@code packed}. */
  @CheckedBy("written")
  byte[] compress2(
      @Out byte[] packed,
      Ref<@C("unsigned long") Long> length,
      @Sized("unsigned long") @In ByteBuffer data,
      int level)
      throws IOException;

  @CheckedBy("written")
  byte[] uncompress(
      @Out byte[] data,
      Ref<@C("unsigned long") Long> length,
      @Sized("unsigned long") @In ByteBuffer packed)
      throws IOException;

  @C("unsigned long")
  long crc32(@C("unsigned long") long crc, @Sized("unsigned int") @In byte[] data);

  default byte[] written(int status, byte[] out, Ref<Long> length) throws IOException {
    if (status != 0) {
      throw new IOException("zlib: " + zError(status));
    }
    return Arrays.copyOf(out, (int) length.getLong());
  }
}
