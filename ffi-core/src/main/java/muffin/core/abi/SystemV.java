package muffin.core.abi;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.OptionalInt;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;

/** The System V ABI for x86-64. */
final class SystemV implements Abi {
  static final Abi ABI = new SystemV(false);
  static final Abi APPLE = new SystemV(true);
  static final int INTEGER_REGISTERS = 6;
  static final int FLOAT_REGISTERS = 8;

  private final boolean isApple;

  private SystemV(boolean isApple) {
    this.isApple = isApple;
  }

  @Override
  public Lowering lower(
      Shape result, List<Shape> arguments, OptionalInt firstVariadic, boolean callback) {
    for (int i = -1; isApple && i < arguments.size(); i++) {
      Shape shape = i < 0 ? result : arguments.get(i);
      if (overlaysLongDouble(shape, false) && shape.size() <= Eightbytes.MAX_SIZE) {
        throw Aggregates.refused(shape, "Apple keeps an older rule for a long double in a union");
      }
    }
    Arrangement call = new Arrangement(INTEGER_REGISTERS, FLOAT_REGISTERS, false);
    Lowering.Result returned = result(result, callback, call);
    int named = firstVariadic.orElse(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      Shape shape = arguments.get(i);
      if (Carriers.isCarried(shape)) {
        call.add(new Lowering.Carried(i, Carriers.argument(shape, i >= named, callback)));
      } else if (!Aggregates.isEmpty(shape)) {
        aggregate(i, shape, i >= named, call);
      }
    }
    Lowering.Rest rest =
        call.rest(
            SystemVCursor.INTEGERS_END - call.freeIntegers() * Long.BYTES,
            SystemVCursor.FLOATS_END - call.freeFloats() * VaCursor.VECTOR_BYTES);
    List<Lowering.Slot> slots = call.slots();
    // Variadic arguments go where named ones would. The linker needs only to know that there are
    // some, and would refuse a float piece among them.
    boolean variadic = firstVariadic.isPresent() && !callback;
    return LinkerLimit.checked(
        new Lowering(
            slots, returned, variadic ? OptionalInt.of(slots.size()) : OptionalInt.empty(), rest));
  }

  private static boolean overlaysLongDouble(Shape shape, boolean inUnion) {
    if (shape instanceof StructShape struct) {
      for (MemberShape member : struct.members()) {
        if (overlaysLongDouble(member.shape(), inUnion || struct.isUnion())) {
          return true;
        }
      }
    }
    return shape instanceof ArrayShape array
        ? overlaysLongDouble(array.element(), inUnion)
        : inUnion && Carriers.isFloating(shape) && shape.size() > Long.BYTES;
  }

  private static Lowering.Result result(Shape shape, boolean callback, Arrangement call) {
    if (Carriers.isCarried(shape)) {
      return Carriers.result(shape, callback);
    }
    if (Aggregates.isVoid(shape)) {
      return new Lowering.Nothing();
    }
    Eightbytes classes = Eightbytes.of(shape);
    if (classes.isX87()) {
      throw Aggregates.refused(
          shape, "a long double comes back on the x87 stack, which the JDK cannot reach");
    }
    if (classes.isInMemory()) {
      call.add(new Lowering.ResultAddress());
      return new Lowering.AddressResult();
    }
    return Part.asResult(classes.parts(shape.size()));
  }

  private static void aggregate(int parameter, Shape shape, boolean variadic, Arrangement call) {
    Aggregates.checkStackAlignment(shape);
    Eightbytes classes = Eightbytes.of(shape);
    if (!classes.isInMemory()) {
      List<Part> parts = classes.parts(shape.size());
      if (call.hasRegistersFor(parts)) {
        call.add(parameter, parts);
        return;
      }
      if (shape instanceof ScalarShape && !variadic) {
        checkInt128OnStack(shape, call);
      }
    }
    if (shape.size() > Eightbytes.MAX_SIZE) {
      call.pushBlock(parameter, shape.size(), stackAlignment(shape));
    } else {
      call.pushPieces(parameter, shape.size(), stackAlignment(shape));
    }
  }

  /** Before version 18, clang takes a named {@code __int128} for two unrelated longs. */
  private static void checkInt128OnStack(Shape shape, Arrangement call) {
    if (call.freeIntegers() > 0) {
      throw Aggregates.disputed(shape, "one register is left for its two halves");
    }
    if (call.stackSize() % Aggregates.STACK_ALIGNMENT != 0) {
      throw Aggregates.disputed(shape, "it needs padding on the stack");
    }
  }

  static long stackAlignment(Shape shape) {
    return Math.max(Long.BYTES, shape instanceof ScalarShape ? shape.size() : shape.alignment());
  }

  @Override
  public VaCursor vaList(MemorySegment memory, long address) {
    return SystemVCursor.at(memory, address);
  }

  @Override
  public VaCursor vaListOver(MemorySegment memory, long values) {
    return SystemVCursor.over(memory, values);
  }
}
