package muffin.core.abi;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.List;
import muffin.api.Encoder;
import muffin.api.shape.Shape;

/** System V's {@code va_list}: two offsets into the saved registers, and the stack. */
final class SystemVCursor extends VaCursor {
  private static final int GP_OFFSET = 0;
  private static final int FP_OFFSET = 4;
  private static final int OVERFLOW_ARG_AREA = 8;
  private static final int REG_SAVE_AREA = 16;
  private static final int SIZE = 24;

  static final int INTEGERS_END = SystemV.INTEGER_REGISTERS * Long.BYTES;
  static final int FLOATS_END = INTEGERS_END + SystemV.FLOAT_REGISTERS * VECTOR_BYTES;

  private final long registers;
  private int nextInteger;
  private int nextFloat;

  private SystemVCursor(
      MemorySegment memory, long stack, long registers, int nextInteger, int nextFloat) {
    super(memory, stack);
    this.registers = registers;
    this.nextInteger = nextInteger;
    this.nextFloat = nextFloat;
  }

  static VaCursor at(MemorySegment memory, long list) {
    return new SystemVCursor(
        memory,
        memory.get(JAVA_LONG, list + OVERFLOW_ARG_AREA),
        memory.get(JAVA_LONG, list + REG_SAVE_AREA),
        memory.get(JAVA_INT, list + GP_OFFSET),
        memory.get(JAVA_INT, list + FP_OFFSET));
  }

  static VaCursor over(MemorySegment memory, long values) {
    return new SystemVCursor(memory, values, 0, INTEGERS_END, FLOATS_END);
  }

  @Override
  public void next(Shape shape, MemorySegment value) {
    Eightbytes classes = Eightbytes.of(shape);
    List<Part> parts = classes.parts(shape.size());
    int floats = Part.countFloating(parts);
    if (classes.isInMemory()
        || nextInteger + (parts.size() - floats) * Long.BYTES > INTEGERS_END
        || nextFloat + floats * VECTOR_BYTES > FLOATS_END) {
      nextOnStack(SystemV.stackAlignment(shape), value);
      return;
    }
    for (Part part : parts) {
      if (part.isFloating()) {
        readRegister(registers + nextFloat, part, value);
        nextFloat += VECTOR_BYTES;
      } else {
        readRegister(registers + nextInteger, part, value);
        nextInteger += Long.BYTES;
      }
    }
  }

  @Override
  public VaCursor copy() {
    return new SystemVCursor(memory, stack, registers, nextInteger, nextFloat);
  }

  @Override
  public long encode(Encoder encoder) {
    long list = encoder.allocate(SIZE, Long.BYTES);
    memory.set(JAVA_INT, list + GP_OFFSET, nextInteger);
    memory.set(JAVA_INT, list + FP_OFFSET, nextFloat);
    memory.set(JAVA_LONG, list + OVERFLOW_ARG_AREA, stack);
    memory.set(JAVA_LONG, list + REG_SAVE_AREA, registers);
    return list;
  }
}
