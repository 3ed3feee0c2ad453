package muffin.header.clang;

/** What a token is. */
public enum TokenKind {
  PUNCTUATION,
  KEYWORD,
  IDENTIFIER,
  LITERAL,
  COMMENT
}
