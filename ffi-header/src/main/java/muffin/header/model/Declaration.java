package muffin.header.model;

import muffin.header.model.DataType.FunctionType;

/** One thing that a header declares. */
public sealed interface Declaration {
  Origin origin();

  /** A function. Its symbol differs from its name if it has an {@code asm} label. */
  record FunctionDeclaration(Origin origin, String symbol, FunctionType type)
      implements Declaration {}

  /** A global variable. */
  record Variable(Origin origin, String symbol, DataType type, boolean isConst)
      implements Declaration {}

  /** A macro or static variable whose value is a Long (for a pointer too), a Double or a String. */
  record Constant(Origin origin, DataType type, Object value) implements Declaration {}

  /** A struct, union, enum or typedef. */
  record TypeDeclaration(Origin origin, DataType type) implements Declaration {}

  /** Something that has no Java form, and why. */
  record Skipped(Origin origin, Kind kind, String reason) implements Declaration {}

  /** What was skipped. */
  enum Kind {
    FUNCTION,
    VARIABLE,
    TYPE,
    CONSTANT,
    MACRO
  }
}
