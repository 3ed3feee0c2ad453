package muffin.header.clang;

import muffin.types.std.Fallback;
import muffin.types.std.Value;

/** The kinds of node that the tool tells apart. */
public enum CursorKind {
  @Value(2)
  STRUCT,
  UNION,
  @Value(5)
  ENUM,
  FIELD,
  ENUM_CONSTANT,
  FUNCTION,
  VARIABLE,
  PARAMETER,
  @Value(20)
  TYPEDEF,
  @Value(100)
  IMPLICIT_CAST,
  NAME_IN_EXPRESSION,
  @Value(109)
  STRING_LITERAL,
  @Value(111)
  PARENTHESES,
  @Value(117)
  CAST,
  @Value(407)
  ASM_LABEL,
  PACKED,
  @Value(441)
  ALIGNED,
  @Value(501)
  MACRO,
  @Value(503)
  INCLUDE,
  @Fallback
  @Value(0)
  OTHER
}
