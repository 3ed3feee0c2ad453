package muffin.core.runtime;

import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.core.type.Engine;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Finds a member of a struct by a path of names. */
final class Members {
  private Members() {}

  static Shape shapeOf(Shape root, String path) {
    Shape shape = root;
    for (String step : steps(path)) {
      shape =
          step.startsWith("[")
              ? ((ArrayShape) shape).element()
              : ((StructShape) shape).member(step).shape();
    }
    return shape;
  }

  /**
   * The member's own type if it is of that class, so that its annotations hold; else the class's.
   */
  @SuppressWarnings("unchecked") // The class was compared.
  static <U> CType<U> typeOf(CType<?> struct, String path, Class<U> wanted) {
    long _ = struct.offsetOf(path);
    CType<?> type = struct;
    for (String step : steps(path)) {
      type = type == null ? null : step.startsWith("[") ? element(type) : member(type, step);
    }
    CType<?> declared = type;
    for (; type != null; type = element(type)) {
      if (Types.boxed(type.javaType()) == Types.boxed(wanted)) {
        return (CType<U>) type;
      }
    }
    if (declared != null && Types.isScalar(declared)) {
      throw new IllegalArgumentException(
          path
              + " is of type "
              + declared.javaType().getSimpleName()
              + ", not "
              + wanted.getSimpleName()
              + ". To read its bytes as another type, pass a CType.");
    }
    return Engine.of(struct).typeOf(wanted);
  }

  private static @Nullable CType<?> element(CType<?> type) {
    return Types.leaf(type).serde() instanceof Serde.Elements<?> elements
        ? elements.element()
        : null;
  }

  private static @Nullable CType<?> member(CType<?> type, String name) {
    if (Types.leaf(type).serde() instanceof Serde.Struct<?> struct) {
      for (Serde.Part part : struct.parts()) {
        if (part.member().name().equals(name)) {
          return part.type();
        }
      }
    }
    return null;
  }

  private static String[] steps(String path) {
    return path.split("\\.|(?=\\[)", -1);
  }
}
