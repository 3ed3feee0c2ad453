package muffin.api;

import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.PaddingLayout;
import java.lang.foreign.SequenceLayout;
import java.lang.foreign.UnionLayout;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.MemberShape;
import muffin.api.shape.Platform;
import muffin.api.shape.StructShape;

/** Reads one of the JDK's layouts as a type. */
final class LayoutTypes {
  private static final List<CType<?>> VALUES =
      List.of(
          CTypes.BOOLEAN,
          CTypes.BYTE,
          CTypes.SHORT,
          CTypes.CHAR,
          CTypes.INT,
          CTypes.LONG,
          CTypes.FLOAT,
          CTypes.DOUBLE,
          CTypes.SEGMENT);

  private LayoutTypes() {}

  static CType<?> of(MemoryLayout layout) {
    CType<?> type =
        switch (layout) {
          case ValueLayout value -> value(value);
          case SequenceLayout sequence -> {
            CType<?> element = of(sequence.elementLayout());
            yield CTypes.array(element.javaType().arrayType(), element, sequence.elementCount());
          }
          case GroupLayout group -> group(group);
          case PaddingLayout _ ->
              throw new IllegalArgumentException(
                  "padding holds no value. Put it in a struct layout.");
        };
    return type.withAlignment(layout.byteAlignment());
  }

  private static CType<?> value(ValueLayout layout) {
    CType<?> type =
        VALUES.stream()
            .filter(value -> value.javaType() == layout.carrier())
            .findFirst()
            .orElseThrow();
    return layout.order().equals(type.order()) ? type : type.withOrder(layout.order());
  }

  private static CType<?> group(GroupLayout group) {
    boolean union = group instanceof UnionLayout;
    List<MemberShape> members = new ArrayList<>();
    Map<String, CType<?>> types = new LinkedHashMap<>();
    long offset = 0;
    for (MemoryLayout layout : group.memberLayouts()) {
      if (!(layout instanceof PaddingLayout)) {
        String name = layout.name().orElse("_" + members.size());
        CType<?> type = of(layout);
        if (types.put(name, type) != null) {
          throw new IllegalArgumentException("two members are named " + name);
        }
        members.add(new MemberShape(MemberDeclaration.of(name, type.shape()), offset * Byte.SIZE));
      }
      offset += union ? 0 : layout.byteSize();
    }
    String name = group.name().map(tag -> (union ? "union " : "struct ") + tag).orElse("");
    StructShape shape =
        new StructShape(
            name,
            union,
            members,
            group.byteSize(),
            group.byteAlignment(),
            LayoutRules.of(Platform.current()));
    return union
        ? CTypes.inMemory(byte[].class, shape, new Bytes(shape.size()))
        : MapStructs.of(shape, types);
  }

  private record Bytes(long size) implements Serde.InMemory<byte[]> {
    @Override
    public byte[] read(MemorySegment segment, long offset, Decoder decoder) {
      return segment.asSlice(offset, size).toArray(ValueLayout.JAVA_BYTE);
    }

    @Override
    public void write(MemorySegment segment, long offset, byte[] value, Encoder encoder) {
      if (value.length != size) {
        throw new IllegalArgumentException(
            "the union has " + size + " bytes, but the array has " + value.length);
      }
      MemorySegment.copy(value, 0, segment, ValueLayout.JAVA_BYTE, offset, value.length);
    }
  }
}
