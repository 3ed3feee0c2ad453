package muffin.api.shape;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/** Describes a shape as one of the JDK's layouts. */
final class JdkLayouts {
  private JdkLayouts() {}

  static MemoryLayout toLayout(Shape shape) {
    return toLayout(shape, shape.alignment());
  }

  /**
   * The JDK wants every part aligned within its whole, so packing lowers alignments all the way
   * down.
   */
  private static MemoryLayout toLayout(Shape shape, long limit) {
    long alignment = Math.min(shape.alignment(), limit);
    MemoryLayout layout =
        switch (shape) {
          case ScalarShape scalar -> scalar(scalar);
          case PointerShape _ -> ValueLayout.ADDRESS;
          case ArrayShape array ->
              MemoryLayout.sequenceLayout(
                  Math.max(0, array.length()), toLayout(array.element(), alignment));
          case StructShape struct ->
              struct.isUnion() ? union(struct, alignment) : struct(struct, alignment);
          case FunctionShape _, OpaqueShape _ ->
              throw new UnsupportedOperationException(shape + " has no size, and so no layout");
        };
    return layout.withByteAlignment(alignment);
  }

  private static MemoryLayout scalar(ScalarShape scalar) {
    boolean floating = scalar.kind() == ScalarShape.Kind.FLOATING;
    if (scalar.size() > Long.BYTES) {
      return bytes(scalar.size());
    }
    ValueLayout layout =
        switch ((int) scalar.size()) {
          case 1 ->
              scalar.kind() == ScalarShape.Kind.BOOLEAN
                  ? ValueLayout.JAVA_BOOLEAN
                  : ValueLayout.JAVA_BYTE;
          case 2 -> ValueLayout.JAVA_SHORT;
          case 4 -> floating ? ValueLayout.JAVA_FLOAT : ValueLayout.JAVA_INT;
          default -> floating ? ValueLayout.JAVA_DOUBLE : ValueLayout.JAVA_LONG;
        };
    return layout.withOrder(scalar.order());
  }

  private static MemoryLayout struct(StructShape struct, long alignment) {
    List<MemoryLayout> parts = new ArrayList<>();
    long end = 0;
    for (MemberShape member : struct.members()) {
      long memberEnd = Math.ceilDiv(member.bitOffset() + member.bitSize(), Byte.SIZE);
      boolean bitfield = member.declaration().isBitfield();
      if (bitfield && (member.bitSize() == 0 || memberEnd <= end)) {
        continue;
      }
      if (member.offset() > end) {
        parts.add(MemoryLayout.paddingLayout(member.offset() - end));
      }
      parts.add(
          bitfield ? bytes(memberEnd - Math.max(end, member.offset())) : named(member, alignment));
      end = memberEnd;
    }
    if (struct.size() > end) {
      parts.add(MemoryLayout.paddingLayout(struct.size() - end));
    }
    return MemoryLayout.structLayout(parts.toArray(MemoryLayout[]::new));
  }

  private static MemoryLayout union(StructShape union, long alignment) {
    List<MemoryLayout> parts = new ArrayList<>();
    long widest = 0;
    for (MemberShape member : union.members()) {
      long size = Math.ceilDiv(member.bitSize(), Byte.SIZE);
      parts.add(member.declaration().isBitfield() ? bytes(size) : named(member, alignment));
      widest = Math.max(widest, size);
    }
    if (union.size() > widest) {
      parts.add(MemoryLayout.paddingLayout(union.size()));
    }
    return MemoryLayout.unionLayout(parts.toArray(MemoryLayout[]::new));
  }

  private static MemoryLayout named(MemberShape member, long alignment) {
    return toLayout(member.shape(), Long.lowestOneBit(member.offset() | alignment))
        .withName(member.name());
  }

  private static MemoryLayout bytes(long count) {
    return MemoryLayout.sequenceLayout(count, ValueLayout.JAVA_BYTE);
  }
}
