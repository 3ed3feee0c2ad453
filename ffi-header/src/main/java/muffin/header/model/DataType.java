package muffin.header.model;

import java.util.List;
import muffin.api.shape.ScalarShape;

/** A C type as the header wrote it. Structs and enums are indices into the {@link Header}. */
public sealed interface DataType {

  /** Returns the type behind all typedefs. */
  default DataType resolved() {
    DataType type = this;
    while (type instanceof Typedef typedef) {
      type = typedef.target();
    }
    return type;
  }

  /** Tells whether this is a built-in integer, and so neither a boolean nor an enum. */
  default boolean isInteger() {
    return resolved() instanceof Scalar(ScalarShape shape)
        && (shape.kind() == ScalarShape.Kind.SIGNED || shape.kind() == ScalarShape.Kind.UNSIGNED);
  }

  /** Tells whether this is a pointer to a function. */
  default boolean isCallback() {
    return resolved() instanceof Pointer pointer
        && pointer.target().resolved() instanceof FunctionType;
  }

  /** {@code void}. */
  record VoidType() implements DataType {}

  /** A built-in number, named as C spells it. */
  record Scalar(ScalarShape shape) implements DataType {}

  /** {@code _Complex}. */
  record ComplexType(ScalarShape part) implements DataType {}

  /** A pointer. A parameter that is written as an array or a function is one too. */
  record Pointer(DataType target, boolean isToConst) implements DataType {}

  /** An array, whose length is {@link ArrayShape#FLEXIBLE} if the header gives none. */
  record ArrayType(DataType element, long length) implements DataType {}

  /** Another name for a type. */
  record Typedef(Origin origin, DataType target) implements DataType {}

  /** A struct or union. */
  record StructType(int index) implements DataType {}

  /** An enum. */
  record EnumType(int index) implements DataType {}

  /** A function. Two of them are the same C type if their signatures are equal. */
  record FunctionType(
      DataType result, List<Parameter> parameters, boolean isVariadic, String signature)
      implements DataType {}

  /**
   * A parameter, whose name may be "".
   *
   * @param length the number in its brackets if it is written as an array; -1 if they hold none;
   *     else 0
   */
  record Parameter(String name, DataType type, long length) {}

  /** {@code va_list}. */
  record VaListType() implements DataType {}

  /** A type that Muffin has nothing for, such as a vector. */
  record Unsupported(String spelling) implements DataType {}
}
