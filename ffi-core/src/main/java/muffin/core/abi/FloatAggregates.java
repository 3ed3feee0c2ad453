package muffin.core.abi;

import java.util.ArrayList;
import java.util.List;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;

/**
 * Finds AAPCS64's homogeneous floating-point aggregates: one to four numbers of one type and no
 * padding, which go in a vector register each.
 */
final class FloatAggregates {
  private static final int MAX_MEMBERS = 4;
  private static final long MIXED = -1;

  private FloatAggregates() {}

  /** A part for each number, or none if the shape is not such an aggregate. */
  static List<Part> parts(Shape shape) {
    long width = width(shape, true);
    if (width <= 0 || shape.size() > MAX_MEMBERS * width) {
      return List.of();
    }
    if (width(shape, false) != width) {
      throw Aggregates.disputed(shape, "it has an unnamed bitfield among floating-point members");
    }
    if (width > Long.BYTES) {
      throw Aggregates.refused(
          shape, "a long double fills a vector register, of which the JDK reaches only half");
    }
    Aggregates.checkStackAlignment(shape);
    List<Part> parts = new ArrayList<>();
    for (long offset = 0; offset < shape.size(); offset += width) {
      parts.add(new Part(offset, Carriers.piece(width, true)));
    }
    return parts;
  }

  /**
   * The size of the numbers that fill a shape, 0 if it is empty, or {@link #MIXED}.
   *
   * @param lenient whether to overlook the unnamed bitfields that some compilers do
   */
  private static long width(Shape shape, boolean lenient) {
    if (shape instanceof ArrayShape array) {
      return array.length() > 0 ? width(array.element(), lenient) : MIXED;
    }
    if (!(shape instanceof StructShape struct)) {
      return Carriers.isFloating(shape) ? shape.size() : MIXED;
    }
    long width = 0;
    long filled = 0;
    for (MemberShape member : struct.members()) {
      if (lenient && isOverlooked(member)) {
        continue;
      }
      long inner = width(member.shape(), lenient);
      if (inner == MIXED || (inner != 0 && width != 0 && inner != width)) {
        return MIXED;
      }
      width = Math.max(width, inner);
      long size = member.shape().size();
      filled = struct.isUnion() ? Math.max(filled, size) : filled + size;
    }
    return filled == struct.size() ? width : MIXED;
  }

  private static boolean isOverlooked(MemberShape member) {
    return member.declaration().bits() == 0
        || (member.shape() instanceof StructShape && !Aggregates.holdsData(member.shape()));
  }
}
