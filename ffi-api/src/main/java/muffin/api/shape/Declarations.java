package muffin.api.shape;

import java.nio.ByteOrder;
import java.util.StringJoiner;

/** Prints shapes in C's syntax. */
final class Declarations {
  private Declarations() {}

  static String declare(Shape shape, String declarator) {
    if (!shape.name().isEmpty()) {
      return join(shape.name(), declarator);
    }
    return switch (shape) {
      case PointerShape pointer -> {
        Shape target = pointer.target();
        boolean bindsTighter =
            target.name().isEmpty()
                && (target instanceof ArrayShape || target instanceof FunctionShape);
        yield declare(target, bindsTighter ? "(*" + declarator + ")" : "*" + declarator);
      }
      case ArrayShape array ->
          declare(
              array.element(),
              declarator + (array.isFlexible() ? "[]" : "[" + array.length() + "]"));
      case FunctionShape function -> declare(function.result(), declarator + parameters(function));
      case StructShape struct -> join(define(struct), declarator);
      case ScalarShape _, OpaqueShape _ -> declarator;
    };
  }

  static String define(StructShape struct) {
    StringBuilder text = new StringBuilder(head(struct)).append(" {");
    for (MemberShape member : struct.members()) {
      text.append(' ').append(member(member.declaration()));
    }
    return text.append(" }").append(attributes(struct.rules())).toString();
  }

  static String head(StructShape struct) {
    String keyword = struct.isUnion() ? "union" : "struct";
    if (struct.name().isEmpty()) {
      return keyword;
    }
    return struct.name().startsWith(keyword + " ")
        ? struct.name()
        : keyword + " /* " + struct.name() + " */";
  }

  static String member(MemberDeclaration member) {
    String text = declare(member.shape(), member.isUnnamed() ? "" : member.name());
    if (member.isBitfield()) {
      text += " : " + member.bits();
    }
    if (member.shape() instanceof ScalarShape scalar
        && !scalar.order().equals(ByteOrder.nativeOrder())) {
      text += " /* big-endian */";
    }
    return text + aligned(member.alignment()) + ";";
  }

  static String attributes(LayoutRules rules) {
    return (rules.isPacked() ? " __attribute__((packed))" : "")
        + aligned(rules.alignment())
        + (rules.pack() == 0 ? "" : " /* #pragma pack(" + rules.pack() + ") */");
  }

  private static String aligned(long alignment) {
    return alignment == 0 ? "" : " __attribute__((aligned(" + alignment + ")))";
  }

  private static String parameters(FunctionShape function) {
    StringJoiner list = new StringJoiner(", ", "(", ")").setEmptyValue("(void)");
    for (Shape parameter : function.parameters()) {
      list.add(declare(parameter, ""));
    }
    return function.isVariadic() ? list.add("...").toString() : list.toString();
  }

  private static String join(String type, String declarator) {
    return declarator.isEmpty() || declarator.startsWith("[")
        ? type + declarator
        : type + " " + declarator;
  }
}
