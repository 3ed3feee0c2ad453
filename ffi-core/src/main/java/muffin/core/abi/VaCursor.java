package muffin.core.abi;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import muffin.api.Encoder;
import muffin.api.shape.PointerShape;
import muffin.api.shape.Shape;

/** A position in a {@code va_list}. It is kept in Java, so C's own list is never changed. */
public abstract class VaCursor {
  static final int VECTOR_BYTES = 16;

  /** All native memory, in which an offset is an address. */
  final MemorySegment memory;

  /** The address of the next value that was passed on the stack. */
  long stack;

  VaCursor(MemorySegment memory, long stack) {
    this.memory = memory;
    this.stack = stack;
  }

  /**
   * Does {@code va_arg}.
   *
   * @param shape the value's type, already promoted
   * @param value gets its bytes; it is as long as the type, rounded up to a multiple of 8
   * @throws IllegalArgumentException if such a type cannot be passed soundly
   */
  public abstract void next(Shape shape, MemorySegment value);

  /** {@return a cursor at this position that moves on its own, as {@code va_copy} gives} */
  public abstract VaCursor copy();

  /** {@return what to pass for a {@code va_list} that starts here, and that C may use up} */
  public abstract long encode(Encoder encoder);

  final void nextOnStack(long alignment, MemorySegment value) {
    stack = Aggregates.alignUp(stack, alignment);
    MemorySegment.copy(memory, stack, value, 0, value.byteSize());
    stack += value.byteSize();
  }

  /** Reads a value that was passed as the address of a copy. */
  final void nextCopied(Shape shape, MemorySegment value) {
    MemorySegment address = MemorySegment.ofArray(new long[1]);
    next(PointerShape.VOID, address);
    MemorySegment.copy(memory, address.get(JAVA_LONG, 0), value, 0, shape.size());
  }

  final void readRegister(long address, Part part, MemorySegment value) {
    MemorySegment.copy(memory, address, value, part.offset(), part.layout().byteSize());
  }
}
