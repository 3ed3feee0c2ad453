package muffin.api.shape;

import java.util.List;

/**
 * A struct or a union. {@link #struct} and {@link #union} lay one out as the C compiler does.
 *
 * @param name how C spells it, such as {@code struct stat}; empty if it is anonymous
 * @param isUnion whether the members overlap
 * @param members the members in their places, in order of declaration
 * @param size its size, with padding
 * @param alignment a power of two
 * @param rules the platform and attributes that it was laid out by
 */
public record StructShape(
    String name,
    boolean isUnion,
    List<MemberShape> members,
    long size,
    long alignment,
    LayoutRules rules)
    implements Shape {

  /** Refuses a member that lies outside the size. */
  public StructShape {
    Shapes.checkAlignment(alignment);
    members = List.copyOf(members);
    for (MemberShape member : members) {
      if (member.bitOffset() < 0 || member.bitOffset() + member.bitSize() > size * Byte.SIZE) {
        throw new IllegalArgumentException(
            member.name() + " lies outside the " + size + " bytes of " + name);
      }
    }
  }

  /**
   * {@return a struct, with the padding that C gives it}
   *
   * @param name how C spells it
   * @param members its members, in order
   * @param rules the platform and attributes
   */
  public static StructShape struct(
      String name, List<MemberDeclaration> members, LayoutRules rules) {
    return MemberPlacer.layOut(name, false, members, rules);
  }

  /**
   * {@return a union, with the padding that C gives it}
   *
   * @param name how C spells it
   * @param members its members
   * @param rules the platform and attributes
   */
  public static StructShape union(String name, List<MemberDeclaration> members, LayoutRules rules) {
    return MemberPlacer.layOut(name, true, members, rules);
  }

  /**
   * {@return the member of that name}
   *
   * @param name the member's name
   * @throws IllegalArgumentException if there is none
   */
  public MemberShape member(String name) {
    for (MemberShape member : members) {
      if (member.name().equals(name)) {
        return member;
      }
    }
    throw new IllegalArgumentException(
        declare("")
            + " has no member "
            + name
            + ". It has "
            + members.stream().map(MemberShape::name).toList()
            + ".");
  }

  /** {@return the definition, with each member's offset and size, and the holes between them} */
  public String table() {
    return LayoutTable.of(this);
  }

  @Override
  public String toString() {
    return Declarations.define(this);
  }
}
