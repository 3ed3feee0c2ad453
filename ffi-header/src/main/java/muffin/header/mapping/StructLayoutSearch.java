package muffin.header.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.MemberShape;
import muffin.api.shape.Platform;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.header.model.StructDefinition;
import muffin.header.model.StructDefinition.Member;

/**
 * Finds the packing and alignments under which Muffin lays a struct out as clang did. libclang does
 * not tell what {@code #pragma pack} or {@code aligned} asked for, only where that led.
 */
final class StructLayoutSearch {
  private final StructDefinition struct;
  private final List<Shape> memberShapes;

  StructLayoutSearch(StructDefinition struct, List<Shape> memberShapes) {
    this.struct = struct;
    this.memberShapes = memberShapes;
  }

  /** Returns the plainest declaration that has clang's size, alignment and offsets. */
  Optional<StructShape> find() {
    Platform platform = Platform.current();
    List<LayoutRules> candidates = new ArrayList<>(List.of(LayoutRules.of(platform)));
    for (long pack = 1; pack <= 8; pack *= 2) {
      candidates.add(new LayoutRules(platform, false, pack, 0));
    }
    candidates.add(
        struct.isPacked() ? 0 : candidates.size(), new LayoutRules(platform, true, 0, 0));
    return candidates.stream().map(this::under).flatMap(Optional::stream).findFirst();
  }

  private Optional<StructShape> under(LayoutRules rules) {
    long[] alignments = new long[memberShapes.size()];
    StructShape shape = layOut(rules, alignments);
    for (int i = 0; i < alignments.length; i++) {
      while (shape.members().get(i).bitOffset() < struct.members().get(i).bitOffset()
          && alignments[i] < struct.alignment()) {
        alignments[i] = Math.max(1, alignments[i] * 2);
        shape = layOut(rules, alignments);
      }
      if (shape.members().get(i).bitOffset() != struct.members().get(i).bitOffset()) {
        return Optional.empty();
      }
    }
    // Some ABIs pass a struct by its members' alignment, so it matters whose it is.
    for (int i = 0; i < alignments.length && shape.alignment() < struct.alignment(); i++) {
      Member member = struct.members().get(i);
      if (member.isAligned() && member.bitOffset() % (struct.alignment() * Byte.SIZE) == 0) {
        alignments[i] = struct.alignment();
        shape = layOut(rules, alignments);
      }
    }
    if (shape.alignment() < struct.alignment()) {
      shape =
          layOut(
              new LayoutRules(rules.platform(), rules.isPacked(), rules.pack(), struct.alignment()),
              alignments);
    }
    return Optional.of(shape).filter(this::agreesWithClang);
  }

  private boolean agreesWithClang(StructShape shape) {
    return shape.size() == struct.size()
        && shape.alignment() == struct.alignment()
        && shape.members().stream()
            .map(MemberShape::bitOffset)
            .toList()
            .equals(struct.members().stream().map(Member::bitOffset).toList());
  }

  private StructShape layOut(LayoutRules rules, long[] alignments) {
    List<MemberDeclaration> members = new ArrayList<>();
    for (int i = 0; i < alignments.length; i++) {
      Member member = struct.members().get(i);
      boolean isUnnamed = member.name().isEmpty();
      members.add(
          new MemberDeclaration(
              isUnnamed ? "#" + i : member.name(),
              memberShapes.get(i),
              member.bits(),
              alignments[i],
              isUnnamed));
    }
    return struct.isUnion()
        ? StructShape.union(struct.spelling(), members, rules)
        : StructShape.struct(struct.spelling(), members, rules);
  }
}
