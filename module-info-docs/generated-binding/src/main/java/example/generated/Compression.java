package example.generated;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import muffin.api.Ref;

/** Calls zlib through the interface that the build generates. */
final class Compression {
  private static final Zlib ZLIB = Zlib.load();

  private Compression() {}

  public static void main(String[] arguments) {
    System.out.println(Long.toHexString(checksum("123456789".getBytes(StandardCharsets.UTF_8))));
  }

  static byte[] compress(byte[] data) {
    byte[] packed = new byte[Math.toIntExact(ZLIB.compressBound(data.length))];
    Ref<Long> size = Ref.of((long) packed.length);
    check(ZLIB.compress(packed, size, data, data.length));
    return Arrays.copyOf(packed, (int) size.getLong());
  }

  static byte[] restore(byte[] packed, int length) {
    byte[] data = new byte[length];
    check(ZLIB.uncompress(data, Ref.of((long) length), packed, packed.length));
    return data;
  }

  static long checksum(byte[] data) {
    return ZLIB.crc32(0, data, data.length);
  }

  private static void check(int status) {
    if (status != Zlib.Z_OK) {
      throw new IllegalArgumentException("zlib: " + ZLIB.zError(status));
    }
  }
}
