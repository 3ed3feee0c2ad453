package muffin.header.mapping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.Platform;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.ComplexType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.StructType;
import muffin.header.model.DataType.Typedef;
import muffin.header.model.DataType.Unsupported;
import muffin.header.model.DataType.VaListType;
import muffin.header.model.DataType.VoidType;
import muffin.header.model.Header;
import muffin.header.model.StructDefinition;
import muffin.header.model.StructDefinition.Member;

/** The shapes that Muffin will give the generated types, and so which types can be generated. */
final class Layouts {
  private final Header header;
  private final Map<Integer, StructShape> shapes = new HashMap<>();
  private final Map<Integer, String> problems = new HashMap<>();

  Layouts(Header header) {
    this.header = header;
  }

  /** Returns the shape of a value of this type, or throws {@link UnmappableException}. */
  Shape of(DataType type) {
    return switch (type) {
      case Typedef typedef -> of(typedef.resolved());
      case Scalar scalar -> scalar.shape();
      case EnumType named -> header.enums().get(named.index()).integer();
      case Pointer _ -> PointerShape.VOID;
      case ComplexType complex -> complex(complex.part());
      case ArrayType array -> array(array);
      case StructType struct -> struct(struct);
      case VoidType _, FunctionType _ -> throw new UnmappableException("its type has no size");
      case VaListType _ -> throw new UnmappableException("a va_list can only be a parameter");
      case Unsupported other ->
          throw new UnmappableException("Muffin has no type for " + other.spelling());
    };
  }

  /** Returns why no value of this type can be declared in Java, if that is so. */
  Optional<String> problem(DataType type) {
    try {
      of(type);
      return Optional.empty();
    } catch (UnmappableException e) {
      return Optional.of(e.reason());
    }
  }

  /** Tells whether Java cannot make the memory that a pointer to this struct must point to. */
  boolean isOpaque(StructType type) {
    return problem(type).isPresent() || header.structs().get(type.index()).isOveraligned();
  }

  StructShape struct(StructType type) {
    int index = type.index();
    StructDefinition struct = header.structs().get(index);
    if (!shapes.containsKey(index) && !problems.containsKey(index)) {
      try {
        shapes.put(index, layOut(struct));
      } catch (UnmappableException | IllegalArgumentException e) {
        problems.put(
            index, (struct.spelling().isEmpty() ? "" : struct.spelling() + ": ") + e.getMessage());
      }
    }
    StructShape shape = shapes.get(index);
    if (shape == null) {
      throw new UnmappableException(Objects.requireNonNull(problems.get(index)));
    }
    return shape;
  }

  private StructShape layOut(StructDefinition struct) {
    if (!struct.isComplete()) {
      throw new UnmappableException("it is incomplete");
    }
    if (struct.isUnion() && struct.members().isEmpty()) {
      throw new UnmappableException("a union needs a member");
    }
    if (struct.members().stream()
        .anyMatch(member -> member.isBitfield() && of(member.type()).size() > Long.BYTES)) {
      throw new UnmappableException("Muffin has no bitfields of __int128");
    }
    List<Shape> members = struct.members().stream().map(Member::type).map(this::of).toList();
    StructShape shape =
        new StructLayoutSearch(struct, members)
            .find()
            .orElseThrow(() ->
                new UnmappableException(
                    "no @Packed or @Aligned gives clang's layout (size "
                        + struct.size()
                        + ", alignment "
                        + struct.alignment()
                        + ")"));
    StructParts.of(shape);
    return shape;
  }

  // An array of unknown length is declared with length 0, which lies the same.
  private Shape array(ArrayType array) {
    if (array.length() > Integer.MAX_VALUE) {
      throw new UnmappableException("a Java array cannot have " + array.length() + " elements");
    }
    return ArrayShape.of(of(array.element()), Math.max(0, array.length()));
  }

  private static Shape complex(ScalarShape part) {
    if (part.carrier().isEmpty()) {
      throw new UnmappableException("Muffin has no type for _Complex " + part);
    }
    return StructShape.struct(
        "_Complex " + part,
        List.of(MemberDeclaration.of("real", part), MemberDeclaration.of("imaginary", part)),
        LayoutRules.of(Platform.current()));
  }
}
