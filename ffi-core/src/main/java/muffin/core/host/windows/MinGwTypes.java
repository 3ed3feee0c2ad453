package muffin.core.host.windows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.FunctionShape;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import org.jspecify.annotations.Nullable;

/**
 * Finds the types that MinGW lays out otherwise than Microsoft's compiler, which Muffin follows.
 */
final class MinGwTypes {
  private MinGwTypes() {}

  /** Returns the first difference in a type or in all that it leads to, and the way round it. */
  static @Nullable String differenceIn(Shape type) {
    List<Shape> left = new ArrayList<>(List.of(type));
    Set<Shape> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!left.isEmpty()) {
      Shape shape = left.removeLast();
      if (shape instanceof ScalarShape number && isLongDouble(number)) {
        return "whose long double has 16 bytes, and not Microsoft's 8. Call it through a C function"
            + " that takes double, or declare double if it was built with -mlong-double-64.";
      } else if (shape instanceof PointerShape pointer) {
        left.add(pointer.target());
      } else if (shape instanceof ArrayShape array) {
        left.add(array.element());
      } else if (shape instanceof FunctionShape function) {
        left.add(function.result());
        left.addAll(function.parameters());
      } else if (shape instanceof StructShape struct && seen.add(struct)) {
        for (MemberShape member : struct.members()) {
          String difference = differenceAt(struct, member);
          if (difference != null) {
            return "which lays %s out otherwise than Microsoft's compiler: %s"
                .formatted(struct.name(), member.name() + difference);
          }
          left.add(member.shape());
        }
      }
    }
    return null;
  }

  private static boolean isLongDouble(ScalarShape number) {
    return number.kind() == ScalarShape.Kind.FLOATING && number.name().contains("long");
  }

  private static @Nullable String differenceAt(StructShape struct, MemberShape member) {
    LayoutRules rules = struct.rules();
    long asked = member.declaration().alignment();
    long cap = rules.pack() == 0 ? Long.MAX_VALUE : rules.pack();
    if (innermost(member.shape()) instanceof StructShape inner && inner.members().isEmpty()) {
      return " is empty, and takes no room. Leave it out.";
    }
    if (struct.isUnion() && member.declaration().isBitfield()) {
      long natural = rules.isPacked() ? 1 : member.shape().alignment();
      boolean aligns = Math.min(cap, Math.max(natural, asked)) > struct.alignment();
      return aligns || rules.isPacked() || cap < member.shape().size()
          ? " is a bitfield in a union. Declare a struct that holds it."
          : null;
    }
    long allowed = Math.min(cap, rules.isPacked() ? Math.max(1, asked) : Long.MAX_VALUE);
    return Math.max(asked, askedWithin(member.shape())) > allowed
        ? " asks for an alignment that packing overrules. Declare it without."
        : null;
  }

  /** The alignment that attributes ask for at any depth, which Microsoft's packing never lowers. */
  private static long askedWithin(Shape shape) {
    long asked = 0;
    if (innermost(shape) instanceof StructShape struct) {
      asked = struct.rules().alignment() == 0 ? 0 : struct.alignment();
      for (MemberShape member : struct.members()) {
        long own = member.declaration().isBitfield() ? 0 : member.declaration().alignment();
        asked = Math.max(asked, Math.max(own, askedWithin(member.shape())));
      }
    }
    return asked;
  }

  private static Shape innermost(Shape shape) {
    return shape instanceof ArrayShape array ? innermost(array.element()) : shape;
  }
}
