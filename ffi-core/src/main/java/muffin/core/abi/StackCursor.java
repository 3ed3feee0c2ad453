package muffin.core.abi;

import java.lang.foreign.MemorySegment;
import muffin.api.Encoder;
import muffin.api.shape.Shape;

/** The {@code va_list} of Windows and of Apple silicon: a plain pointer into the stack. */
final class StackCursor extends VaCursor {
  private final boolean windows;

  StackCursor(MemorySegment memory, long stack, boolean windows) {
    super(memory, stack);
    this.windows = windows;
  }

  @Override
  public void next(Shape shape, MemorySegment value) {
    if (windows ? WindowsX64.isCopied(shape) : Aapcs64.isCopied(shape)) {
      nextCopied(shape, value);
    } else {
      nextOnStack(shape.alignment(), value);
    }
  }

  @Override
  public VaCursor copy() {
    return new StackCursor(memory, stack, windows);
  }

  @Override
  public long encode(Encoder encoder) {
    return stack;
  }
}
