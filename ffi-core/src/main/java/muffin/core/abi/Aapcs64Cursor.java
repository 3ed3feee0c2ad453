package muffin.core.abi;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.List;
import muffin.api.Encoder;
import muffin.api.shape.Shape;

/**
 * The {@code va_list} of Linux on AArch64: the stack, and for each kind of register the end of its
 * saved values and a negative offset from there. It is a large struct, so it is passed by address.
 */
final class Aapcs64Cursor extends VaCursor {
  private static final int STACK = 0;
  private static final int GR_TOP = 8;
  private static final int VR_TOP = 16;
  private static final int GR_OFFS = 24;
  private static final int VR_OFFS = 28;
  private static final int SIZE = 32;

  private final long integersEnd;
  private final long floatsEnd;
  private int nextInteger;
  private int nextFloat;

  private Aapcs64Cursor(
      MemorySegment memory,
      long stack,
      long integersEnd,
      long floatsEnd,
      int nextInteger,
      int nextFloat) {
    super(memory, stack);
    this.integersEnd = integersEnd;
    this.floatsEnd = floatsEnd;
    this.nextInteger = nextInteger;
    this.nextFloat = nextFloat;
  }

  static VaCursor at(MemorySegment memory, long list) {
    return new Aapcs64Cursor(
        memory,
        memory.get(JAVA_LONG, list + STACK),
        memory.get(JAVA_LONG, list + GR_TOP),
        memory.get(JAVA_LONG, list + VR_TOP),
        memory.get(JAVA_INT, list + GR_OFFS),
        memory.get(JAVA_INT, list + VR_OFFS));
  }

  static VaCursor over(MemorySegment memory, long values) {
    return new Aapcs64Cursor(memory, values, 0, 0, 0, 0);
  }

  @Override
  public void next(Shape shape, MemorySegment value) {
    List<Part> floats = FloatAggregates.parts(shape);
    if (!floats.isEmpty()) {
      nextFloats(shape, floats, value);
    } else if (shape.size() > Aapcs64.MAX_SIZE) {
      nextCopied(shape, value);
    } else {
      nextIntegers(Aapcs64.naturalAlignment(shape), value);
    }
  }

  private void nextFloats(Shape shape, List<Part> parts, MemorySegment value) {
    if (nextFloat + parts.size() * VECTOR_BYTES > 0) {
      nextFloat = 0;
      nextOnStack(Aapcs64.naturalAlignment(shape), value);
      return;
    }
    for (Part part : parts) {
      readRegister(floatsEnd + nextFloat, part, value);
      nextFloat += VECTOR_BYTES;
    }
  }

  private void nextIntegers(long alignment, MemorySegment value) {
    long start = Aggregates.alignUp(nextInteger, alignment);
    if (start + value.byteSize() > 0) {
      nextInteger = 0;
      nextOnStack(alignment, value);
      return;
    }
    MemorySegment.copy(memory, integersEnd + start, value, 0, value.byteSize());
    nextInteger = (int) (start + value.byteSize());
  }

  @Override
  public VaCursor copy() {
    return new Aapcs64Cursor(memory, stack, integersEnd, floatsEnd, nextInteger, nextFloat);
  }

  @Override
  public long encode(Encoder encoder) {
    long list = encoder.allocate(SIZE, Long.BYTES);
    memory.set(JAVA_LONG, list + STACK, stack);
    memory.set(JAVA_LONG, list + GR_TOP, integersEnd);
    memory.set(JAVA_LONG, list + VR_TOP, floatsEnd);
    memory.set(JAVA_INT, list + GR_OFFS, nextInteger);
    memory.set(JAVA_INT, list + VR_OFFS, nextFloat);
    return list;
  }
}
