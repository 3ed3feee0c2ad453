package muffin.core.abi;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import muffin.core.abi.Lowering.Block;
import muffin.core.abi.Lowering.Filler;
import muffin.core.abi.Lowering.Piece;
import muffin.core.abi.Lowering.Slot;

/**
 * The registers and stack of one call, as they fill up.
 *
 * <p>The linker gives a scalar the next register of its kind, and the stack once there is none. So
 * to put something on the stack early, all that goes in registers is listed first, fillers use up
 * the general registers that are left, and the stack's contents follow.
 */
final class Arrangement {
  private final List<Slot> inOrder = new ArrayList<>();
  private final List<Slot> inRegisters = new ArrayList<>();
  private final List<Slot> onStack = new ArrayList<>();
  private final boolean packsStack;
  private int freeIntegers;
  private int freeFloats;
  private long stackSize;
  private boolean skipsRegisters;

  /**
   * @param packsStack whether a scalar takes only its own size on the stack, and not 8 bytes
   */
  Arrangement(int integerRegisters, int floatRegisters, boolean packsStack) {
    this.freeIntegers = integerRegisters;
    this.freeFloats = floatRegisters;
    this.packsStack = packsStack;
  }

  int freeIntegers() {
    return freeIntegers;
  }

  int freeFloats() {
    return freeFloats;
  }

  /** What the slots leave, given the offsets of the next general and floating value in a list. */
  Lowering.Rest rest(int nextInteger, int nextFloat) {
    long position = ((long) nextFloat << Integer.SIZE) | Integer.toUnsignedLong(nextInteger);
    return new Lowering.Rest(skipsRegisters ? 0 : freeIntegers, stackSize, position);
  }

  long stackSize() {
    return stackSize;
  }

  boolean hasRegistersFor(List<Part> parts) {
    int floats = Part.countFloating(parts);
    return floats <= freeFloats && parts.size() - floats <= freeIntegers;
  }

  /** Puts a scalar where the linker would. */
  void add(Slot slot) {
    ValueLayout layout = (ValueLayout) slot.layout();
    boolean floating = Carriers.isFloating(layout);
    if ((floating ? freeFloats : freeIntegers) == 0) {
      push(slot);
      return;
    }
    if (floating) {
      freeFloats--;
    } else {
      freeIntegers--;
    }
    inRegisters.add(slot);
    inOrder.add(slot);
  }

  void add(int parameter, List<Part> parts) {
    for (Part part : parts) {
      add(new Piece(parameter, part.offset(), part.layout()));
    }
  }

  void skipIntegerRegister() {
    add(new Filler(JAVA_INT));
  }

  void closeIntegerRegisters() {
    while (freeIntegers > 0) {
      skipIntegerRegister();
    }
  }

  void closeFloatRegisters() {
    while (freeFloats > 0) {
      add(new Filler(JAVA_FLOAT));
    }
  }

  /** Puts an aggregate on the stack in whole 8-byte slots, whatever registers are free. */
  void pushPieces(int parameter, long size, long alignment) {
    alignStack(alignment);
    for (long offset = 0; offset < size; offset += Long.BYTES) {
      pushInteger(new Piece(parameter, offset, JAVA_LONG));
    }
  }

  /** Puts an aggregate on the stack that is so large that the linker does the same. */
  void pushBlock(int parameter, long size, long alignment) {
    if (size > LinkerLimit.MAX_BYTES) {
      throw LinkerLimit.tooLarge();
    }
    alignStack(alignment);
    long slots = Math.ceilDiv(size, Long.BYTES);
    push(
        new Block(
            parameter, MemoryLayout.structLayout(MemoryLayout.sequenceLayout(slots, JAVA_LONG))));
  }

  void alignStack(long alignment) {
    if (alignment > Long.BYTES && Aggregates.alignUp(stackSize, Long.BYTES) % alignment != 0) {
      pushInteger(new Filler(JAVA_LONG));
    }
  }

  private void pushInteger(Slot slot) {
    skipsRegisters |= freeIntegers > 0;
    push(slot);
  }

  private void push(Slot slot) {
    MemoryLayout layout = slot.layout();
    long unit = packsStack ? layout.byteAlignment() : Long.BYTES;
    stackSize = Aggregates.alignUp(stackSize, unit) + Aggregates.alignUp(layout.byteSize(), unit);
    onStack.add(slot);
    inOrder.add(slot);
  }

  /** The linker's arguments. Nothing may be added afterwards. */
  List<Slot> slots() {
    if (!skipsRegisters) {
      return inOrder;
    }
    closeIntegerRegisters();
    inRegisters.addAll(onStack);
    return inRegisters;
  }
}
