package muffin.header.clang;

import muffin.header.clang.LibClang.CXToken;

/** A token, before macros are expanded. */
public final class Token {
  private final Unit unit;
  private final CXToken token;

  Token(Unit unit, CXToken token) {
    this.unit = unit;
    this.token = token;
  }

  public TokenKind kind() {
    return unit.api.clang_getTokenKind(token);
  }

  public String text() {
    return unit.text(unit.api.clang_getTokenSpelling(unit.handle, token));
  }

  public Position start() {
    return unit.position(
        unit.api.clang_getRangeStart(unit.api.clang_getTokenExtent(unit.handle, token)));
  }

  public Position end() {
    return unit.position(
        unit.api.clang_getRangeEnd(unit.api.clang_getTokenExtent(unit.handle, token)));
  }
}
