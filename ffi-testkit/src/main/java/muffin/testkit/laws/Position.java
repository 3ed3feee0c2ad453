package muffin.testkit.laws;

/** The exported enum of this name, which the laws cannot use: its package depends on theirs. */
enum Position {
  MEMORY,
  MEMBER,
  ELEMENT,
  REF,
  ARGUMENT,
  RESULT,
  CALLBACK_ARGUMENT,
  CALLBACK_RESULT
}
