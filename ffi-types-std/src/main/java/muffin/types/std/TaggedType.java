package muffin.types.std;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Sampler;
import muffin.api.Serde;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.StructShape;
import muffin.types.std.number.Integers;

/**
 * Reads and writes {@code struct { tag; union { ... }; }}. Tags and members are in the same order.
 */
record TaggedType<S>(
    Class<S> javaType,
    CType<Long> tagType,
    List<Long> tags,
    List<UnionMember> members,
    long unionOffset)
    implements Serde.InMemory<S>, Sampler<S> {

  static <S> CType<S> of(
      Class<S> javaType,
      String name,
      ScalarShape tag,
      Map<Long, UnionMember> byTag,
      LayoutRules rules) {
    Map<Long, UnionMember> sorted = new TreeMap<>();
    byTag.forEach((value, member) -> {
      if (sorted.put(Integers.literal(value, tag), member) != null) {
        throw new IllegalArgumentException("two members have the tag " + value);
      }
    });
    List<UnionMember> members = List.copyOf(sorted.values());
    if (members.isEmpty()) {
      throw new IllegalArgumentException("a tagged union needs a member");
    }
    UnionMembers.checkDistinct(members);
    List<UnionMember> stored = members.stream().filter(TaggedType::isStored).toList();
    List<MemberDeclaration> parts = new ArrayList<>(List.of(MemberDeclaration.of("tag", tag)));
    if (!stored.isEmpty()) {
      StructShape union =
          UnionMembers.layOut(
              "", stored, new LayoutRules(rules.platform(), false, rules.pack(), 0));
      parts.add(new MemberDeclaration("value", union, MemberDeclaration.WHOLE, 0, true));
    }
    StructShape shape = StructShape.struct(name, parts, rules);
    TaggedType<S> tagged =
        new TaggedType<>(
            javaType,
            Integers.asLong(tag),
            List.copyOf(sorted.keySet()),
            members,
            shape.members().getLast().offset());
    return CTypes.inMemory(javaType, shape, tagged).withSampler(tagged);
  }

  private static boolean isStored(UnionMember member) {
    return !(member.type().shape() instanceof StructShape struct && struct.members().isEmpty());
  }

  @Override
  public S read(MemorySegment segment, long offset, Decoder decoder) {
    Long tag = Objects.requireNonNull(decoder.read(tagType, segment, offset));
    int index = Collections.binarySearch(tags, tag);
    if (index < 0) {
      throw new IllegalArgumentException(
          "the tag "
              + tag
              + " is unknown to "
              + javaType.getSimpleName()
              + ", whose tags are "
              + tags);
    }
    Object value = decoder.read(members.get(index).type(), segment, offset + unionOffset);
    if (value == null) {
      throw new IllegalArgumentException(
          "member "
              + members.get(index).name()
              + " is NULL. Put it in a record, which can hold null.");
    }
    return javaType.cast(value);
  }

  @Override
  public void write(MemorySegment segment, long offset, S value, Encoder encoder) {
    int index = UnionMembers.indexOf(members, value.getClass());
    if (isStored(members.get(index))) {
      encoder.write(members.get(index).erasedType(), segment, offset + unionOffset, value);
    }
    encoder.write(tagType, segment, offset, tags.get(index));
  }

  @Override
  public S sample(Choices choices) {
    return javaType.cast(
        choices.valueOf(members.get((int) choices.between(0, members.size() - 1)).type()));
  }
}
