package muffin.core.host;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;

/** Moves bytes to and from C by copying segments, the one way that spins no class at start-up. */
public final class NativeBytes {
  private NativeBytes() {}

  /** Returns a copy of native memory, in the machine's byte order. */
  @SuppressWarnings("restricted")
  public static ByteBuffer read(long address, int size) {
    byte[] bytes = new byte[size];
    MemorySegment.ofArray(bytes).copyFrom(MemorySegment.ofAddress(address).reinterpret(size));
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }

  /** Returns the text in a buffer, up to its first NUL or its end. */
  public static String text(MemorySegment buffer) {
    return text(read(buffer.address(), (int) buffer.byteSize()), 0, Host.charset());
  }

  /** Returns the text at an offset, up to a NUL or the end. */
  public static String text(ByteBuffer bytes, int offset, Charset charset) {
    int end = offset;
    while (end < bytes.limit() && bytes.get(end) != 0) {
      end++;
    }
    byte[] text = new byte[end - offset];
    bytes.get(offset, text);
    return new String(text, charset);
  }

  public static long word(long address) {
    return read(address, Long.BYTES).getLong(0);
  }

  /** Returns the address of a terminated copy of a file name. */
  public static long fileName(String name, Arena arena) {
    byte[] bytes = (name + '\0').getBytes(Host.charset());
    return arena.allocate(bytes.length).copyFrom(MemorySegment.ofArray(bytes)).address();
  }
}
