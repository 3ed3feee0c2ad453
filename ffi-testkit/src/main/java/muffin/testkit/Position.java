package muffin.testkit;

/** A position that a type may rightly be refused in. See {@link TypeUnderTest#refusedAs}. */
public enum Position {
  /** Read and written in memory, which a {@code Ref} or an array of unknown length cannot be. */
  MEMORY,
  /** A member in the middle of a struct. */
  MEMBER,
  /** An element of an array. */
  ELEMENT,
  /** The value in a {@code Ref}. */
  REF,
  /** An argument of a C function. */
  ARGUMENT,
  /** The result of a C function. */
  RESULT,
  /** An argument of a callback. */
  CALLBACK_ARGUMENT,
  /** The result of a callback. */
  CALLBACK_RESULT
}
