package muffin.core.plan;

/**
 * What a {@link Value.Symbol} stands for. The name of most is the way to a type from what was
 * planned, such as {@code parameter 1/field x/base}.
 */
public enum SymbolKind {
  /** A mapped type's conversion to its base. */
  TO_C,
  /** A mapped type's conversion from its base. */
  FROM_C,
  /** The getter of a struct's member. */
  GETTER,
  /** A struct's constructor. */
  CONSTRUCTOR,
  /** A serde that a provider wrote. */
  SERDE,
  /** An action of the function's mapping, named by its position. */
  ACTION,
  /** A type's Java class. */
  CLASS,
  /** A type's compiled form. */
  CODEC,
  /** New callback stubs, for one place that takes a function pointer. */
  STUBS,
  /** The layout by which arrays are copied in bulk, named as {@code LinkerShape} names it. */
  LAYOUT,
  /** The linker's handle, named by its {@code LinkerShape}. */
  DOWNCALL,
  /** Muffin's machine code that makes the call: for a result of that number, or to unwind. */
  RELAY,
  /** The plan's own compiled form. */
  SELF,
  /** What whoever links the plan gives under this name, such as the function to call. */
  GIVEN
}
