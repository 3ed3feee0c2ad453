package muffin.core.abi;

import java.util.Comparator;
import java.util.List;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;

/**
 * Finds the unions that clang passes only in part. It sizes a vector register by one member, the
 * most aligned and then the largest. Where that has a lone float and another member has more, clang
 * drops the rest, and gcc does not.
 */
final class ClangUnions {
  private ClangUnions() {}

  /** Whether the upper half of the eight bytes at an offset holds data that clang leaves behind. */
  static boolean dropsData(Shape shape, long offset) {
    long upper = offset + Float.BYTES;
    return seesFloatAt(shape, offset) && !seesFloatAt(shape, upper) && hasDataAt(shape, upper);
  }

  private static boolean seesFloatAt(Shape shape, long offset) {
    if (offset < 0 || offset >= shape.size()) {
      return false;
    }
    if (shape instanceof ArrayShape array) {
      return seesFloatAt(array.element(), offset % array.element().size());
    }
    if (shape instanceof StructShape struct) {
      return stored(struct).stream()
          .anyMatch(member -> seesFloatAt(member.shape(), offset - member.offset()));
    }
    return offset == 0 && shape.size() == Float.BYTES && Carriers.isFloating(shape);
  }

  private static boolean hasDataAt(Shape shape, long offset) {
    if (offset < 0 || offset >= shape.size()) {
      return false;
    }
    if (shape instanceof ArrayShape array) {
      return hasDataAt(array.element(), offset % array.element().size());
    }
    return !(shape instanceof StructShape struct)
        || struct.members().stream()
            .anyMatch(member ->
                !member.declaration().isBitfield()
                    && hasDataAt(member.shape(), offset - member.offset()));
  }

  /** The members that clang's own description of a struct or union has. */
  private static List<MemberShape> stored(StructShape struct) {
    if (!struct.isUnion()) {
      return struct.members();
    }
    return struct.members().stream()
        .filter(member -> member.bitSize() > 0)
        .max(
            Comparator.<MemberShape>comparingLong(ClangUnions::alignment)
                .thenComparingLong(MemberShape::bitSize))
        .stream()
        .toList();
  }

  private static long alignment(MemberShape member) {
    return member.declaration().isBitfield()
        ? Long.highestOneBit(Math.max(1, Math.ceilDiv(member.bitSize(), Byte.SIZE) * 2 - 1))
        : alignment(member.shape());
  }

  /** Alignment as that description has it: by the scalars alone, and 1 where they do not fit it. */
  private static long alignment(Shape shape) {
    if (shape instanceof ArrayShape array) {
      return alignment(array.element());
    }
    if (!(shape instanceof StructShape struct)) {
      return shape.size();
    }
    long greatest = 1;
    for (MemberShape member : stored(struct)) {
      long alignment = alignment(member);
      if (!member.declaration().isBitfield() && member.offset() % alignment != 0) {
        return 1;
      }
      greatest = Math.max(greatest, alignment);
    }
    return struct.size() % greatest == 0 ? greatest : 1;
  }
}
