package muffin.testkit.header;

import muffin.api.shape.ArrayShape;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.testkit.compiler.HeaderType;
import muffin.testkit.compiler.HeaderType.Kind;

/** Says what sets apart two types that do not fit, as their names may well hide it. */
final class Difference {
  private Difference() {}

  static String between(Shape java, HeaderType c) {
    if (java instanceof PointerShape pointer && c.is(Kind.POINTER)) {
      return "what they point to differs: " + between(pointer.target(), c.target());
    }
    if (java instanceof ArrayShape array && c.is(Kind.ARRAY)) {
      return array.length() == c.length()
          ? "their elements differ: " + between(array.element(), c.target())
          : "Java's has " + Math.max(0, array.length()) + " elements, and C's " + c.length();
    }
    return "Java's is " + describe(java) + ", and C's " + describe(c);
  }

  private static String describe(Shape java) {
    return switch (java) {
      case PointerShape _ -> "a pointer";
      case OpaqueShape _ -> "an incomplete type";
      case ArrayShape _ -> sized("an array", java.size());
      case StructShape struct -> sized(struct.isUnion() ? "a union" : "a struct", java.size());
      case ScalarShape scalar when scalar.kind() == ScalarShape.Kind.FLOATING ->
          sized("a floating-point number", java.size());
      case ScalarShape scalar when scalar.kind() == ScalarShape.Kind.SIGNED ->
          sized("a signed integer", java.size());
      case ScalarShape _ -> sized("an unsigned integer", java.size());
      default -> "a function";
    };
  }

  private static String describe(HeaderType c) {
    return switch (c.kind()) {
      case POINTER -> "a pointer";
      case VOID -> "void";
      case FUNCTION -> "a function";
      case ARRAY -> sized("an array", c.size());
      case STRUCT -> sized("a struct", c.size());
      case UNION -> sized("a union", c.size());
      case FLOATING -> sized("a floating-point number", c.size());
      case COMPLEX -> sized("a complex number", c.size());
      case SIGNED -> sized("a signed integer", c.size());
      case UNSIGNED -> sized("an unsigned integer", c.size());
      case ENUM -> sized("an enum", c.size());
      case OTHER -> sized("a vector or the like", c.size());
    };
  }

  private static String sized(String what, long size) {
    return what + " of " + size + (size == 1 ? " byte" : " bytes");
  }
}
