package muffin.types.std.text;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import muffin.api.Encoder;

/** Any of the JDK's charsets in which one zero byte is NUL. */
record CharsetCodec(Charset charset) implements Codec {

  static Codec of(Charset charset) {
    if (!charset.canEncode()
        || !charset.newEncoder().canEncode('\0')
        || !Arrays.equals("\0".getBytes(charset), new byte[1])) {
      throw new IllegalArgumentException(
          "C text cannot be in "
              + charset
              + ", which does not write NUL as zero. Use another charset, such as UTF-16LE, or pass bytes.");
    }
    return new CharsetCodec(charset);
  }

  @Override
  public int unitSize() {
    return 1;
  }

  @Override
  public boolean preserves(int codePoint) {
    String text = Character.toString(codePoint);
    return charset.newEncoder().canEncode(text)
        && new String(text.getBytes(charset), charset).equals(text);
  }

  @Override
  public long units(String text) {
    return encode(text).remaining();
  }

  @Override
  public long write(String text, MemorySegment segment, long offset, Encoder encoder) {
    MemorySegment bytes = MemorySegment.ofBuffer(encode(text));
    MemorySegment.copy(bytes, 0, segment, offset, bytes.byteSize());
    return bytes.byteSize();
  }

  @Override
  public String read(MemorySegment segment, long offset, int byteCount) {
    return decode(segment.asSlice(offset, byteCount).toArray(ValueLayout.JAVA_BYTE));
  }

  String decode(byte[] bytes) {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    try {
      return charset.newDecoder().decode(input).toString();
    } catch (CharacterCodingException _) {
      throw TextErrors.invalid(charset.name(), input.position());
    }
  }

  private ByteBuffer encode(String text) {
    CharBuffer input = CharBuffer.wrap(text.toCharArray());
    try {
      return charset.newEncoder().encode(input);
    } catch (CharacterCodingException _) {
      throw TextErrors.unencodable(text, input.position(), charset.name());
    }
  }
}
