package muffin.core.bytecode;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing part of a class file. */
final class Bytes {
  byte[] array = new byte[256];
  int size;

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
    if (size + count > array.length) {
      array = Arrays.copyOf(array, 2 * (size + count));
    }
    System.arraycopy(more, 0, array, size, count);
    size += count;
    return this;
  }

  /** Text in the JVM's form of UTF-8, after its length. */
  Bytes text(String text) {
    byte[] plain = text.getBytes(StandardCharsets.UTF_8);
    if (text.indexOf(0) < 0 && text.equals(new String(plain, StandardCharsets.ISO_8859_1))) {
      return u2(ClassWriter.checked(plain.length, "bytes of text")).add(plain, plain.length);
    }
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try {
      new DataOutputStream(encoded).writeUTF(text);
    } catch (IOException tooLong) {
      throw new IllegalArgumentException(tooLong.getMessage(), tooLong);
    }
    return add(encoded.toByteArray(), encoded.size());
  }

  void patch(int offset, int u2) {
    array[offset] = (byte) (u2 >> 8);
    array[offset + 1] = (byte) u2;
  }
}
