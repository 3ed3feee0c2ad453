package muffin.core.abi;

import muffin.api.shape.ArrayShape;
import muffin.api.shape.FunctionShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;

/** What every ABI asks of an aggregate, and the words in which they refuse one. */
final class Aggregates {
  /** The alignment of the stack at a call, which the JDK cannot raise. */
  static final int STACK_ALIGNMENT = 16;

  private Aggregates() {}

  /** Whether nothing at all is passed for it. */
  static boolean isEmpty(Shape shape) {
    if (shape instanceof OpaqueShape || shape instanceof FunctionShape) {
      throw new IllegalArgumentException(
          shape.declare("") + " has no size, so it cannot be passed. Use a pointer to it.");
    }
    if (shape.size() > 0 && !holdsData(shape)) {
      throw disputed(shape, "it has no named member");
    }
    return shape.size() == 0;
  }

  static boolean isVoid(Shape result) {
    return (result instanceof OpaqueShape && result.name().equals(OpaqueShape.VOID.name()))
        || isEmpty(result);
  }

  /** Whether there is more to it than padding and unnamed bitfields. */
  static boolean holdsData(Shape shape) {
    if (shape instanceof ArrayShape array) {
      return array.length() > 0 && holdsData(array.element());
    }
    if (shape instanceof StructShape struct) {
      for (MemberShape member : struct.members()) {
        if (!isUnnamedBitfield(member) && holdsData(member.shape())) {
          return true;
        }
      }
      return false;
    }
    return true;
  }

  static boolean isUnnamedBitfield(MemberShape member) {
    return member.declaration().isBitfield() && member.declaration().isUnnamed();
  }

  static boolean isFlexible(Shape shape) {
    if (shape instanceof StructShape struct) {
      for (MemberShape member : struct.members()) {
        if (isFlexible(member.shape())) {
          return true;
        }
      }
    }
    return shape instanceof ArrayShape array && array.isFlexible();
  }

  static void checkStackAlignment(Shape shape) {
    if (shape.alignment() > STACK_ALIGNMENT) {
      throw refused(
          shape,
          "it is aligned to "
              + shape.alignment()
              + " bytes, and the JDK aligns arguments to "
              + STACK_ALIGNMENT
              + " at most");
    }
  }

  static IllegalArgumentException disputed(Shape shape, String why) {
    return refused(shape, "gcc and clang pass it in different ways, because " + why);
  }

  static IllegalArgumentException refused(Shape shape, String why) {
    return new IllegalArgumentException(
        shape.declare("")
            + " cannot be passed or returned by value here: "
            + why
            + ". Call it through a C function that takes a pointer.");
  }

  static long alignUp(long value, long alignment) {
    return (value + alignment - 1) & -alignment;
  }
}
