package muffin.types.std.provider;

import muffin.api.annotation.C;
import muffin.api.shape.ScalarShape;
import muffin.api.spi.TypeRequest;
import muffin.types.std.number.Integers;
import muffin.types.std.number.ScalarNames;
import muffin.types.std.number.Spellings;
import org.jspecify.annotations.Nullable;

/** Reads {@link C} where it names a struct, a union, or the integer beneath another type. */
final class Names {
  private Names() {}

  /** Returns the name on the use, or on the declaration, or else one made from the class's. */
  static String take(TypeRequest request, String keyword) {
    String given = take(request);
    return given != null ? given : String.join(" ", keyword, request.rawType().getSimpleName());
  }

  static @Nullable String take(TypeRequest request) {
    C declared = request.takeDeclared(C.class).orElse(null);
    C name = request.take(C.class).orElse(declared);
    if (name != null && name.value().isBlank()) {
      throw new IllegalArgumentException("@C is empty. Name a C type, or leave it out.");
    }
    return name == null ? null : name.value();
  }

  /** Takes the name on a type argument that is not resolved itself, and refuses all else on it. */
  static @Nullable String takeOfArgument(TypeRequest request, TypeRequest argument) {
    String inner = take(argument);
    // No annotation applies to void, so this reports each that is left.
    argument.as(void.class).resolve();
    C outer = request.take(C.class).orElse(null);
    return outer == null ? inner : outer.value();
  }

  /** Returns the usual spelling of a record's name without taking it; empty if there is none. */
  static String ofRecord(TypeRequest request) {
    Class<?> type = request.rawType();
    C name = type.isRecord() ? request.peek(C.class).orElse(type.getAnnotation(C.class)) : null;
    return name == null ? "" : Spellings.usual(name.value());
  }

  /** Returns the integer of a name, which may be one that another provider adds. */
  static ScalarShape integer(TypeRequest request, String name) {
    ScalarShape known = ScalarNames.find(name, request.platform());
    if (known == null) {
      return Integers.shapeOf(request.other(long.class).named(name).resolve());
    }
    if (known.kind() == ScalarShape.Kind.FLOATING || known.size() > Long.BYTES) {
      throw new IllegalArgumentException(known + " is not an integer of up to 8 bytes");
    }
    return known;
  }
}
