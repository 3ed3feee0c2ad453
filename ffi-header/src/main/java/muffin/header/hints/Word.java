package muffin.header.hints;

import java.util.Locale;

/** One thing that a hint can say. */
public enum Word {
  STRING(false),
  POINTER(false),
  SEGMENT(false),
  REF(false),
  ARRAY(false),
  IN(false),
  OUT(false),
  COUNT(true),
  NULL_TERMINATED(false),
  KEPT(false),
  FREE(true),
  ERRNO(false),
  FAILS_WITH(true),
  CRITICAL(false),
  SIZED(true),
  RESULT(false),
  HANDLE(false),
  BORROWED(false),
  CONSUMED(false),
  NEVER_NULL(false),
  BY_REF(false),
  FAILS_UNLESS(true),
  FLAGS(true),
  ON_EXCEPTION(true),
  NO_RETURN(false),
  UNWINDS(false),
  MACRO(true),
  PLAIN(false);

  final boolean takesValue;

  Word(boolean takesValue) {
    this.takesValue = takesValue;
  }

  /** Returns the word as it is written in the file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
