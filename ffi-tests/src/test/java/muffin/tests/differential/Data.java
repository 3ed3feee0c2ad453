package muffin.tests.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A generated C type. It owes nothing to Muffin's own model, and knows no layout rule. */
sealed interface Data permits Scalar, Data.Row, Data.Composite {

  /** An array, stored inline. */
  record Row(Data element, int length) implements Data {}

  /**
   * A struct or union.
   *
   * @param active the member that the samples of a union hold
   * @param pack the n of {@code #pragma pack(n)}, or 0
   * @param aligned the n of {@code aligned(n)}, or 0
   */
  record Composite(
      String name,
      boolean union,
      List<Member> members,
      int active,
      boolean packed,
      int pack,
      int aligned)
      implements Data {

    /** The members that a sample has values for. */
    List<Member> filled() {
      return union
          ? List.of(members.get(active))
          : members.stream().filter(member -> !member.unnamed()).toList();
    }

    /** This and all that it holds, each after those that it needs. */
    List<Composite> withNested() {
      List<Composite> all = new ArrayList<>();
      for (Member member : members) {
        if (member.type().innermost() instanceof Composite nested) {
          all.addAll(nested.withNested());
        }
      }
      all.add(this);
      return all;
    }

    Stream<Member> membersAtAnyDepth() {
      return withNested().stream().flatMap(composite -> composite.members().stream());
    }
  }

  /** A member; {@code bits} is {@link #WHOLE} unless it is a bitfield. */
  record Member(String name, Data type, int bits, boolean unnamed, int aligned) {
    static final int WHOLE = -1;

    boolean isBitfield() {
      return bits != WHOLE;
    }
  }

  /** The type of an array's elements through all its dimensions; any other type itself. */
  default Data innermost() {
    return this instanceof Row row ? row.element().innermost() : this;
  }
}
