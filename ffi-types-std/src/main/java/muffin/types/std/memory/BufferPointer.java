package muffin.types.std.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.List;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;

/** A pointer to what lies between a buffer's position and its limit, neither of which moves. */
public record BufferPointer<B extends Buffer>(
    Class<B> type, int elementSize, Serde.Direction direction, long alignment)
    implements Serde.NativeOrCopied<B> {
  private static final List<Class<?>> BUFFERS =
      List.of(
          ByteBuffer.class,
          ShortBuffer.class,
          CharBuffer.class,
          IntBuffer.class,
          LongBuffer.class,
          FloatBuffer.class,
          DoubleBuffer.class);
  private static final List<Class<?>> ELEMENTS =
      List.of(
          byte.class, short.class, char.class, int.class, long.class, float.class, double.class);

  /** The primitive that a class of buffer holds. */
  public static Class<?> elementOf(Class<?> type) {
    for (int i = 0; i < BUFFERS.size(); i++) {
      if (BUFFERS.get(i).isAssignableFrom(type)) {
        return ELEMENTS.get(i);
      }
    }
    throw new IllegalArgumentException(
        "a Buffer does not say what it holds. Declare a ByteBuffer, a FloatBuffer or one of their kin.");
  }

  /** The alignment is what C demands of the first element, or 1. */
  public static <B extends Buffer> CType<B> of(
      Class<B> type, CType<?> element, Serde.Direction direction, long alignment) {
    if (element.javaType() != elementOf(type)
        || !(element.serde() instanceof Serde.Scalar<?>)
        || !element.order().equals(ByteOrder.nativeOrder())) {
      throw new IllegalArgumentException(
          "the elements of a "
              + type.getSimpleName()
              + " are not converted, so they cannot be "
              + element.shape().declare("")
              + ". Use an array.");
    }
    long checked = element.withAlignment(alignment).alignment();
    return CTypes.behindPointer(
        type, element.shape(), new BufferPointer<>(type, (int) element.size(), direction, checked));
  }

  @Override
  public boolean isNative(B buffer) {
    return buffer.isDirect();
  }

  @Override
  public MemorySegment segment(B buffer) {
    checkWritable(buffer);
    if (isSwapped(buffer)) {
      throw new IllegalArgumentException(
          "a direct buffer is not copied, and C would misread this one's byte order. Call order(ByteOrder.nativeOrder()) on the ByteBuffer that it views.");
    }
    MemorySegment segment = MemorySegment.ofBuffer(buffer);
    if (alignment > 1 && (segment.address() & (alignment - 1)) != 0) {
      throw new IllegalArgumentException(
          "a direct buffer is not copied, and this one's position is not aligned to "
              + alignment
              + ". Use alignedSlice, or a heap buffer.");
    }
    return segment;
  }

  @Override
  public long count(B buffer) {
    return buffer.remaining();
  }

  @Override
  public long encode(B buffer, Encoder encoder) {
    checkWritable(buffer);
    if (buffer instanceof CharBuffer chars && chars.isReadOnly()) {
      // It may wrap a String, which no segment can cover.
      return encoder.copy(
          MemorySegment.ofArray(chars.toString().toCharArray()), Serde.Direction.IN, alignment);
    }
    MemorySegment heap = MemorySegment.ofBuffer(buffer);
    return isSwapped(buffer)
        ? copySwapped(heap, encoder)
        : encoder.copy(heap, direction, alignment);
  }

  @Override
  public B decode(long address, Decoder decoder) {
    MemorySegment memory =
        decoder.borrow(address, decoder.checkedSize(address, decoder.count(), elementSize));
    if (!memory.isNative()) {
      // What is left of a large argument may lie in an array that no ByteBuffer can view.
      memory = MemorySegment.ofArray(memory.toArray(ValueLayout.JAVA_BYTE));
    }
    ByteBuffer bytes =
        (direction == Serde.Direction.IN ? memory.asReadOnly() : memory)
            .asByteBuffer()
            .order(ByteOrder.nativeOrder());
    return type.cast(
        switch (elementOf(type).getName()) {
          case "short" -> bytes.asShortBuffer();
          case "char" -> bytes.asCharBuffer();
          case "int" -> bytes.asIntBuffer();
          case "long" -> bytes.asLongBuffer();
          case "float" -> bytes.asFloatBuffer();
          case "double" -> bytes.asDoubleBuffer();
          default -> bytes;
        });
  }

  /**
   * C gets the buffer's values. Only those that it changed come back, since another argument may
   * cover the same bytes.
   */
  private long copySwapped(MemorySegment heap, Encoder encoder) {
    int last = elementSize - 1;
    byte[] given = new byte[Math.toIntExact(heap.byteSize())];
    for (int i = 0; i < given.length && direction != Serde.Direction.OUT; i++) {
      given[i] = heap.get(ValueLayout.JAVA_BYTE, i ^ last);
    }
    if (direction == Serde.Direction.OUT) {
      encoder.afterCall(() -> heap.fill((byte) 0));
    }
    long address = encoder.copy(MemorySegment.ofArray(given), Serde.Direction.IN, alignment);
    if (direction != Serde.Direction.IN && !heap.isReadOnly()) {
      MemorySegment memory = encoder.memory();
      encoder.afterCall(() -> {
        for (int i = 0; i < given.length; i++) {
          byte left = memory.get(ValueLayout.JAVA_BYTE, address + i);
          if (left != given[i]) {
            heap.set(ValueLayout.JAVA_BYTE, i ^ last, left);
          }
        }
      });
    }
    return address;
  }

  private void checkWritable(B buffer) {
    if (direction == Serde.Direction.OUT && buffer.isReadOnly()) {
      throw new IllegalArgumentException(
          "it is read-only, but C writes it (@Out). Pass a writable buffer.");
    }
  }

  @SuppressWarnings({
    "IfChainToSwitch",
    "ReferenceEquality"
  }) // A pattern switch spins a class at start-up.
  private boolean isSwapped(B buffer) {
    if (elementSize == 1) {
      return false;
    }
    ByteOrder order;
    if (buffer instanceof FloatBuffer floats) {
      order = floats.order();
    } else if (buffer instanceof IntBuffer ints) {
      order = ints.order();
    } else if (buffer instanceof DoubleBuffer doubles) {
      order = doubles.order();
    } else if (buffer instanceof LongBuffer longs) {
      order = longs.order();
    } else {
      order = buffer instanceof ShortBuffer shorts ? shorts.order() : ((CharBuffer) buffer).order();
    }
    return order != ByteOrder.nativeOrder();
  }
}
