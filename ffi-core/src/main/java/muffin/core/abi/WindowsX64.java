package muffin.core.abi;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;

/** Microsoft's x64 convention, in which every argument takes one register or stack slot. */
final class WindowsX64 implements Abi {
  static final Abi ABI = new WindowsX64();
  private static final int REGISTERS = 4;

  private WindowsX64() {}

  @Override
  public Lowering lower(
      Shape result, List<Shape> arguments, OptionalInt firstVariadic, boolean callback) {
    List<Lowering.Slot> slots = new ArrayList<>();
    Lowering.Result returned = result(result, callback);
    if (returned instanceof Lowering.AddressResult) {
      slots.add(new Lowering.ResultAddress());
    }
    int named = firstVariadic.orElse(arguments.size());
    OptionalInt firstVariadicSlot =
        firstVariadic.isPresent() && !callback
            ? OptionalInt.of(slots.size() + named)
            : OptionalInt.empty();
    for (int i = 0; i < arguments.size(); i++) {
      Shape shape = arguments.get(i);
      if (Carriers.isCarried(shape)) {
        slots.add(new Lowering.Carried(i, Carriers.argument(shape, i >= named, callback)));
      } else if (Aggregates.isEmpty(shape) || isCopied(shape)) {
        slots.add(new Lowering.Copy(i));
      } else {
        slots.add(new Lowering.Piece(i, 0, Carriers.piece(shape.size(), false)));
      }
    }
    int free = REGISTERS - slots.size();
    Lowering.Rest rest =
        new Lowering.Rest(
            Math.max(0, free),
            (long) Math.max(0, -free) * Long.BYTES,
            (long) slots.size() * Long.BYTES);
    return LinkerLimit.checked(new Lowering(slots, returned, firstVariadicSlot, rest));
  }

  private static Lowering.Result result(Shape shape, boolean callback) {
    if (Carriers.isCarried(shape)) {
      return Carriers.result(shape, callback);
    }
    if (Aggregates.isVoid(shape)) {
      return new Lowering.Nothing();
    }
    if (shape instanceof ScalarShape) {
      throw Aggregates.refused(
          shape, "it comes back in a whole vector register, of which the JDK reaches only half");
    }
    return isCopied(shape)
        ? new Lowering.AddressResult()
        : new Lowering.PieceResult(0, Carriers.piece(shape.size(), false));
  }

  /** Whether it is passed as the address of a copy: all but 1, 2, 4 or 8 bytes are. */
  static boolean isCopied(Shape shape) {
    if (shape.size() > Long.BYTES || Long.bitCount(shape.size()) != 1) {
      return true;
    }
    if (Aggregates.isFlexible(shape)) {
      throw Aggregates.disputed(shape, "it ends in a flexible array");
    }
    return false;
  }

  @Override
  public boolean countsRegistersByKind() {
    return false;
  }

  @Override
  public VaCursor vaList(MemorySegment memory, long address) {
    return new StackCursor(memory, address, true);
  }

  @Override
  public VaCursor vaListOver(MemorySegment memory, long values) {
    return new StackCursor(memory, values, true);
  }
}
