package muffin.core.system;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;

/** Moves bytes to and from C by bulk copies, which unlike a var handle need no start-up. */
public final class NativeBytes {
  private NativeBytes() {}

  /** Returns a copy of native memory, in the machine's byte order. */
  @SuppressWarnings("restricted")
  public static ByteBuffer read(long address, int size) {
    byte[] bytes = new byte[size];
    MemorySegment.copy(
        MemorySegment.ofAddress(address).reinterpret(size), JAVA_BYTE, 0, bytes, 0, size);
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
    MemorySegment copy = arena.allocate(bytes.length);
    MemorySegment.copy(bytes, 0, copy, JAVA_BYTE, 0, bytes.length);
    return copy.address();
  }
}
