package muffin.core.system;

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
    return text(read(buffer.address(), (int) buffer.byteSize()), 0, OperatingSystem.charset());
  }

  /** Returns the text at an offset of what {@link #read} gave, up to a NUL or the end. */
  @SuppressWarnings("ByteBufferBackingArray") // read wraps a whole array
  public static String text(ByteBuffer copy, int offset, Charset charset) {
    byte[] bytes = copy.array();
    int end = offset;
    while (end < bytes.length && bytes[end] != 0) {
      end++;
    }
    return new String(bytes, offset, end - offset, charset);
  }

  /** Returns the address of a terminated copy of a file name. */
  public static long fileName(String name, Arena arena) {
    byte[] bytes = (name + '\0').getBytes(OperatingSystem.charset());
    return arena.allocate(bytes.length).copyFrom(MemorySegment.ofArray(bytes)).address();
  }
}
