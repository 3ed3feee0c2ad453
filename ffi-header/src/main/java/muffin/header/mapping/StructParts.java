package muffin.header.mapping;

import java.util.ArrayList;
import java.util.List;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.MemberShape;
import muffin.api.shape.StructShape;

/** Cuts a struct that has more members than a Java constructor takes into anonymous structs. */
final class StructParts {
  private StructParts() {}

  /** Returns runs of members that lie, as anonymous structs, where they did; one run if all fit. */
  static List<StructShape> of(StructShape whole) {
    List<MemberShape> members = whole.members();
    if (whole.isUnion()
        || members.stream().map(MemberShape::shape).mapToInt(Slots::of).sum() <= Slots.MOST) {
      return List.of(whole);
    }
    LayoutRules rules =
        new LayoutRules(
            whole.rules().platform(), whole.rules().isPacked(), whole.rules().pack(), 0);
    List<StructShape> parts = new ArrayList<>();
    int from = 0;
    while (from < members.size()) {
      int to = end(whole, from);
      parts.add(
          StructShape.struct(
              "",
              members.subList(from, to).stream().map(MemberShape::declaration).toList(),
              rules));
      from = to;
    }
    if (parts.size() > Slots.MOST || !liesAsBefore(whole, parts)) {
      throw tooMany(whole);
    }
    return parts;
  }

  /** Returns the rules of the struct that holds the parts. */
  static LayoutRules outerRules(StructShape whole) {
    return new LayoutRules(whole.rules().platform(), false, 0, whole.rules().alignment());
  }

  private static int end(StructShape whole, int from) {
    List<MemberShape> members = whole.members();
    int cut = from;
    int slots = 0;
    for (int i = from; i < members.size(); i++) {
      MemberShape member = members.get(i);
      if (member.bitOffset() % (whole.alignment() * Byte.SIZE) == 0) {
        cut = i;
      }
      slots += Slots.of(member.shape());
      if (slots > Slots.MOST) {
        if (cut == from) {
          throw tooMany(whole);
        }
        return cut;
      }
    }
    return members.size();
  }

  private static boolean liesAsBefore(StructShape whole, List<StructShape> parts) {
    List<MemberDeclaration> declarations = new ArrayList<>();
    parts.forEach(part -> declarations.add(MemberDeclaration.of("#" + declarations.size(), part)));
    StructShape outer = StructShape.struct("", declarations, outerRules(whole));
    List<Long> offsets = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      long start = outer.members().get(i).bitOffset();
      parts.get(i).members().forEach(member -> offsets.add(start + member.bitOffset()));
    }
    return outer.size() == whole.size()
        && outer.alignment() == whole.alignment()
        && offsets.equals(whole.members().stream().map(MemberShape::bitOffset).toList());
  }

  private static UnmappableException tooMany(StructShape whole) {
    return new UnmappableException(
        "its " + whole.members().size() + " members are more than Java records can hold");
  }
}
