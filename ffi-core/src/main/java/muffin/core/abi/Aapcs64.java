package muffin.core.abi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.MemberShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.core.abi.Lowering.Slot;

/**
 * Arm's procedure call standard for AArch64. Apple's form packs scalars on the stack, starts a pair
 * in any register, and puts every variadic argument on the stack.
 */
final class Aapcs64 implements Abi {
  static final Abi LINUX = new Aapcs64(false);
  static final Abi APPLE = new Aapcs64(true);

  /** Of each kind. */
  private static final int REGISTERS = 8;

  /** Anything larger is passed as the address of a copy, unless it goes in vector registers. */
  static final int MAX_SIZE = 16;

  private final boolean apple;

  private Aapcs64(boolean apple) {
    this.apple = apple;
  }

  @Override
  public Lowering lower(
      Shape result, List<Shape> arguments, OptionalInt firstVariadic, boolean callback) {
    int named = firstVariadic.orElse(arguments.size());
    int arranged = apple ? named : arguments.size();
    if (callback && arranged < arguments.size()) {
      throw new IllegalArgumentException(
          "the JDK cannot receive variadic arguments on macOS. Give the callback a va_list.");
    }
    Arrangement call = new Arrangement(REGISTERS, REGISTERS, apple);
    for (int i = 0; i < arranged; i++) {
      Shape shape = arguments.get(i);
      if (Carriers.isCarried(shape)) {
        boolean exact = callback || (apple && call.freeIntegers() == 0);
        call.add(new Lowering.Carried(i, Carriers.argument(shape, i >= named, exact)));
      } else if (!Aggregates.isEmpty(shape)) {
        aggregate(i, shape, call);
      }
    }
    Lowering.Rest rest =
        call.rest(-call.freeIntegers() * Long.BYTES, -call.freeFloats() * VaCursor.VECTOR_BYTES);
    List<Slot> slots = new ArrayList<>(call.slots());
    OptionalInt firstVariadicSlot =
        firstVariadic.isPresent() && !callback ? OptionalInt.of(slots.size()) : OptionalInt.empty();
    if (arranged < arguments.size()) {
      slots.addAll(appleVariadics(arguments, named, call.stackSize()));
    }
    return LinkerLimit.checked(
        new Lowering(slots, result(result, callback), firstVariadicSlot, rest));
  }

  private static Lowering.Result result(Shape shape, boolean callback) {
    if (Carriers.isCarried(shape)) {
      return Carriers.result(shape, callback);
    }
    if (Aggregates.isVoid(shape)) {
      return new Lowering.Nothing();
    }
    List<Part> floats = FloatAggregates.parts(shape);
    if (!floats.isEmpty()) {
      return Part.asResult(floats);
    }
    if (shape.size() <= MAX_SIZE) {
      return Part.asResult(Part.ofIntegers(shape.size()));
    }
    // The buffer's address goes in x8, which only the linker can set. From a callback it copies
    // the whole layout there, so the size must be exact.
    return new Lowering.BlockResult(
        MemoryLayout.structLayout(MemoryLayout.sequenceLayout(shape.size(), JAVA_BYTE)));
  }

  private void aggregate(int parameter, Shape shape, Arrangement call) {
    List<Part> floats = FloatAggregates.parts(shape);
    if (floats.isEmpty() && shape.size() > MAX_SIZE) {
      call.add(new Lowering.Copy(parameter));
    } else if (floats.isEmpty()) {
      integers(parameter, shape, call);
    } else if (call.hasRegistersFor(floats)) {
      call.add(parameter, floats);
    } else {
      call.closeFloatRegisters();
      if (apple) {
        call.add(parameter, floats);
      } else {
        call.pushPieces(parameter, shape.size(), naturalAlignment(shape));
      }
    }
  }

  private void integers(int parameter, Shape shape, Arrangement call) {
    long alignment = apple ? shape.alignment() : naturalAlignment(shape);
    if (!apple && alignment > Long.BYTES && call.freeIntegers() % 2 != 0) {
      call.skipIntegerRegister();
    }
    List<Part> parts = Part.ofIntegers(shape.size());
    if (call.hasRegistersFor(parts)) {
      call.add(parameter, parts);
    } else {
      call.closeIntegerRegisters();
      call.pushPieces(parameter, shape.size(), alignment);
    }
  }

  /** The linker itself puts these on the stack, in 8 bytes each. */
  private static List<Slot> appleVariadics(List<Shape> arguments, int first, long stackSize) {
    List<Slot> slots = new ArrayList<>();
    long slotsBefore = Math.ceilDiv(stackSize, Long.BYTES);
    for (int i = first; i < arguments.size(); i++) {
      Shape shape = arguments.get(i);
      if (Carriers.isCarried(shape)) {
        slots.add(new Lowering.Carried(i, Carriers.argument(shape, true, false)));
      } else if (isCopied(shape)) {
        slots.add(new Lowering.Copy(i));
      } else if (!Aggregates.isEmpty(shape)) {
        if (shape.alignment() > Long.BYTES && !FloatAggregates.parts(shape).isEmpty()) {
          throw Aggregates.refused(
              shape, "clang's callers and its va_arg do not align it alike after \"...\"");
        }
        if (shape.alignment() > Long.BYTES && (slotsBefore + slots.size()) % 2 != 0) {
          slots.add(new Lowering.Filler(JAVA_LONG));
        }
        for (long offset = 0; offset < shape.size(); offset += Long.BYTES) {
          slots.add(new Lowering.Piece(i, offset, JAVA_LONG));
        }
      }
    }
    return slots;
  }

  static boolean isCopied(Shape shape) {
    return shape.size() > MAX_SIZE && FloatAggregates.parts(shape).isEmpty();
  }

  /** The alignment that the members give it: an attribute on the whole does not count. */
  static long naturalAlignment(Shape shape) {
    if (!(shape instanceof StructShape struct)) {
      return shape instanceof ScalarShape ? shape.size() : shape.alignment();
    }
    List<MemberDeclaration> members = new ArrayList<>();
    boolean wideBitfield = false;
    for (MemberShape member : struct.members()) {
      members.add(member.declaration());
      wideBitfield |= member.declaration().isBitfield() && member.shape().size() > Long.BYTES;
    }
    LayoutRules rules = struct.rules();
    LayoutRules plain = new LayoutRules(rules.platform(), rules.isPacked(), rules.pack(), 0);
    long alignment =
        (struct.isUnion()
                ? StructShape.union("", members, plain)
                : StructShape.struct("", members, plain))
            .alignment();
    if (wideBitfield && alignment <= Long.BYTES) {
      throw Aggregates.disputed(shape, "it packs a bitfield of __int128");
    }
    return alignment;
  }

  @Override
  public VaCursor vaList(MemorySegment memory, long address) {
    return apple ? new StackCursor(memory, address, false) : Aapcs64Cursor.at(memory, address);
  }

  @Override
  public VaCursor vaListOver(MemorySegment memory, long values) {
    return apple ? new StackCursor(memory, values, false) : Aapcs64Cursor.over(memory, values);
  }
}
