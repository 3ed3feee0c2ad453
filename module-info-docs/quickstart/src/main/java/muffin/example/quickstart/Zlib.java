package muffin.example.quickstart;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.core.Library;

/** The part of zlib.h that works on whole buffers. */
interface Zlib {
  int Z_OK = 0;

  String zlibVersion();

  String zError(int status);

  @C("unsigned long")
  long compressBound(@C("unsigned long") long length);

  int compress2(
      @Out byte[] packed,
      Ref<@C("unsigned long") Long> packedLength,
      @In byte[] data,
      @C("unsigned long") long length,
      int level);

  int uncompress(
      @Out byte[] data,
      Ref<@C("unsigned long") Long> length,
      @In byte[] packed,
      @C("unsigned long") long packedLength);

  @C("unsigned long")
  long crc32(@C("unsigned long") long crc, @In byte[] data, @C("unsigned int") int length);

  static Zlib load() {
    return Library.load("z").bind(Zlib.class, MethodHandles.lookup());
  }

  default byte[] compress(byte[] data, int level) throws IOException {
    byte[] packed = new byte[Math.toIntExact(compressBound(data.length))];
    Ref<Long> length = Ref.of((long) packed.length);
    check(compress2(packed, length, data, data.length, level));
    return Arrays.copyOf(packed, (int) length.getLong());
  }

  default byte[] restore(byte[] packed, int capacity) throws IOException {
    byte[] data = new byte[capacity];
    Ref<Long> length = Ref.of((long) capacity);
    check(uncompress(data, length, packed, packed.length));
    return Arrays.copyOf(data, (int) length.getLong());
  }

  private void check(int status) throws IOException {
    if (status != Z_OK) {
      throw new IOException("zlib: " + zError(status));
    }
  }
}
