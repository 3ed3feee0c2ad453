package muffin.types.std;

import java.util.List;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.PointerShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;

/** Finds a member of a union or tagged union, and checks a list of them. */
final class UnionMembers {
  private UnionMembers() {}

  static StructShape layOut(String name, List<UnionMember> members, LayoutRules rules) {
    StructShape shape =
        StructShape.union(name, members.stream().map(UnionMember::declaration).toList(), rules);
    for (UnionMember member : members) {
      if (member.type().size() > shape.size()) {
        throw new IllegalArgumentException(
            "member "
                + member.name()
                + " has "
                + member.type().size()
                + " bytes, but the union has "
                + shape.size());
      }
      if (member.type().usage().count().isPresent()) {
        throw new IllegalArgumentException(
            "member " + member.name() + " has no sibling to count it. Put both in a struct.");
      }
    }
    return shape;
  }

  /** Refuses members that the class of a value cannot tell apart. */
  static void checkDistinct(List<UnionMember> members) {
    for (UnionMember one : members) {
      for (UnionMember other : members) {
        if (!one.name().equals(other.name())
            && one.valueClass().isAssignableFrom(other.valueClass())) {
          throw new IllegalArgumentException(
              "a "
                  + other.valueClass().getSimpleName()
                  + " could be member "
                  + one.name()
                  + " or "
                  + other.name()
                  + ". Give each member a class of its own.");
        }
      }
    }
  }

  static int indexOf(List<UnionMember> members, Class<?> valueClass) {
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i).valueClass().isAssignableFrom(valueClass)) {
        return i;
      }
    }
    throw new IllegalArgumentException(
        valueClass.getName()
            + " is no member of this union, which holds one of "
            + members.stream().map(member -> member.valueClass().getSimpleName()).toList());
  }

  static UnionMember named(List<UnionMember> members, String name) {
    for (UnionMember member : members) {
      if (member.name().equals(name)) {
        return member;
      }
    }
    throw new IllegalArgumentException(
        "this union has no member "
            + name
            + ". It has "
            + members.stream().map(UnionMember::name).toList()
            + ".");
  }

  static boolean holdsPointer(Shape shape) {
    return switch (shape) {
      case ArrayShape array -> holdsPointer(array.element());
      case StructShape struct ->
          struct.members().stream().anyMatch(member -> holdsPointer(member.shape()));
      default -> shape instanceof PointerShape;
    };
  }
}
