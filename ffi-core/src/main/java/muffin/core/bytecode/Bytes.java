package muffin.core.bytecode;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing part of a class file. */
final class Bytes {
  byte[] array;
  int size;

  Bytes() {
    this(64);
  }

  Bytes(int room) {
    array = new byte[room];
  }

  Bytes u1(int value) {
    if (size == array.length) {
      array = Arrays.copyOf(array, 2 * size);
    }
    array[size++] = (byte) value;
    return this;
  }

  Bytes u2(int value) {
    if (size + 2 > array.length) {
      array = Arrays.copyOf(array, 2 * array.length);
    }
    array[size++] = (byte) (value >> 8);
    array[size++] = (byte) value;
    return this;
  }

  Bytes u4(int value) {
    return u2(value >> 16).u2(value);
  }

  Bytes add(Bytes more) {
    return add(more.array, more.size);
  }

  Bytes add(byte[] more, int count) {
    return add(more, 0, count);
  }

  /** Adds some of its own bytes again. */
  void repeat(int offset, int count) {
    add(array, offset, count);
  }

  int u4At(int offset) {
    int value = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      value = value << 8 | (array[offset + i] & 0xFF);
    }
    return value;
  }

  private Bytes add(byte[] more, int offset, int count) {
    makeRoom(count);
    System.arraycopy(more, offset, array, size, count);
    size += count;
    return this;
  }

  /** Text in the JVM's form of UTF-8, after its length. */
  @SuppressWarnings("deprecation") // The JIT takes milliseconds over the one with a charset.
  Bytes text(String text) {
    byte[] ascii = text.getBytes(StandardCharsets.UTF_8);
    // A loop of our own over the chars would keep the JIT busy at start-up.
    return text.indexOf(0) < 0 && text.equals(new String(ascii, 0, 0, ascii.length))
        ? u2(ClassWriter.checked(ascii.length, "bytes of text")).add(ascii, 0, ascii.length)
        : encoded(text);
  }

  void makeRoom(int count) {
    if (size + count > array.length) {
      array = Arrays.copyOf(array, Math.max(2 * size, size + count));
    }
  }

  private Bytes encoded(String text) {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try {
      new DataOutputStream(encoded).writeUTF(text);
    } catch (IOException tooLong) {
      throw new IllegalArgumentException(tooLong.getMessage(), tooLong);
    }
    return add(encoded.toByteArray(), encoded.size());
  }

  /** Puts the size of all from an offset on in the four bytes before it. */
  void patchLength(int start) {
    patch(start - 4, (size - start) >> 16);
    patch(start - 2, size - start);
  }

  void patch(int offset, int u2) {
    array[offset] = (byte) (u2 >> 8);
    array[offset + 1] = (byte) u2;
  }
}
