package muffin.header.mapping;

import muffin.header.model.Origin;

/**
 * Where a type is used.
 *
 * @param owner the declaration that it is used in
 * @param suggestion the name for a type that has none in C
 */
record Site(Role role, Origin owner, String suggestion) {
  /** What the type is to its owner. */
  enum Role {
    PARAMETER,
    RESULT,
    CALLBACK_PARAMETER,
    CALLBACK_RESULT,
    MEMBER,
    VARIABLE,
    /** In an array or behind a pointer, where Java's type has C's width. */
    ELEMENT
  }

  Site as(Role other) {
    return new Site(other, owner, suggestion);
  }
}
