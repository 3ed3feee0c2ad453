package muffin.header.model;

import java.util.List;

/**
 * A struct or union, with the layout that clang gave it.
 *
 * @param origin is named as the header's users call it: by its typedef, if it has one
 * @param spelling how C names the type, or "" if it cannot
 * @param size in bytes; negative if the type is incomplete
 * @param isOveraligned whether its typedef asks for an alignment that its size is no multiple of;
 *     {@code alignment} is then that of the struct without the typedef
 * @param isPacked whether it has the attribute {@code packed}
 */
public record StructDefinition(
    Origin origin,
    String spelling,
    boolean isUnion,
    long size,
    long alignment,
    boolean isOveraligned,
    boolean isPacked,
    List<Member> members) {

  /**
   * A member.
   *
   * @param name "" for an anonymous struct or union, and for an unnamed bitfield
   * @param bits the width of a bitfield, or -1
   * @param isAligned whether an attribute on it or on its typedef sets its alignment
   */
  public record Member(
      String name,
      DataType type,
      long bitOffset,
      int bits,
      boolean isAligned,
      String comment,
      Attributes attributes) {
    public boolean isBitfield() {
      return bits >= 0;
    }
  }

  /** Returns its typedef and its tag, either of which may be "". */
  public List<String> names() {
    return List.of(origin.name(), spelling.substring(spelling.indexOf(' ') + 1));
  }

  public boolean isComplete() {
    return size >= 0;
  }
}
