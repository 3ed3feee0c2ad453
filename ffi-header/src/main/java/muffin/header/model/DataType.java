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

  /** A parameter, whose name may be "". */
  record Parameter(String name, DataType type) {}

  /** {@code va_list}. */
  record VaListType() implements DataType {}

  /** A type that Muffin has nothing for, such as a vector. */
  record Unsupported(String spelling) implements DataType {}
}
