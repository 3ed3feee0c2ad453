package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Reads the UTF-8 text behind a {@code Ptr<Byte>}. */
final class PointerText {
  private PointerText() {}

  static String toNul(MemorySegment memory) {
    for (long size = 0; size < memory.byteSize(); size++) {
      if (memory.get(ValueLayout.JAVA_BYTE, size) == 0) {
        return of(memory, size);
      }
    }
    throw new IndexOutOfBoundsException(
        "the pointer's "
            + memory.byteSize()
            + " bytes hold no NUL. Use string(byteCount), or a larger count.");
  }

  static String of(MemorySegment memory, long size) {
    if (size < 0 || size > memory.byteSize()) {
      throw new IndexOutOfBoundsException(
          "cannot read "
              + size
              + " bytes of text"
              + (size < 0 ? "" : " from a pointer that has " + memory.byteSize()));
    }
    int length = Counts.readable(memory, 0, size, 1);
    ByteBuffer bytes = ByteBuffer.wrap(memory.asSlice(0, length).toArray(ValueLayout.JAVA_BYTE));
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(
          "the text is not valid UTF-8 at byte "
              + bytes.position()
              + ". Read its bytes with toArray.",
          e);
    }
  }
}
