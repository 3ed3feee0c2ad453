package muffin.header.model;

import muffin.header.model.DataType.FunctionType;

/** One thing that a header declares. */
public sealed interface Declaration {
  Origin origin();

  /**
   * A function, or a macro that is called as one.
   *
   * @param symbol differs from its name if it has an {@code asm} label, is renamed or is in the
   *     shim
   * @param declared the function that a macro renames; else the same as {@code origin}
   * @param wrapper the C that defines the symbol in the shim, on one line; "" if the library does
   */
  record FunctionDeclaration(
      Origin origin, String symbol, FunctionType type, Origin declared, String wrapper)
      implements Declaration {
    public boolean isInShim() {
      return !wrapper.isEmpty();
    }
  }

  /** A global variable. */
  record Variable(Origin origin, String symbol, DataType type, boolean isConst)
      implements Declaration {}

  /**
   * A macro or static variable whose value is a Long (for a pointer too), a Double or a String.
   * That of a struct or array is a List of such values, and that of a union a {@link Choice}.
   */
  record Constant(Origin origin, DataType type, Object value) implements Declaration {}

  /** The member that a constant union holds. */
  record Choice(int member, Object value) {}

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
