package muffin.core.compiler;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Value;
import muffin.core.plan.Types;
import muffin.core.runtime.Accessor;
import muffin.core.runtime.Bits;
import muffin.core.runtime.Counts;
import muffin.core.runtime.Pointers;

/** Emits the code that turns a C value into its Java form. */
final class ValueReader {
  private final Emitter emitter;
  private final Code code;

  ValueReader(Emitter emitter) {
    this.emitter = emitter;
    this.code = emitter.code;
  }

  static int indexOf(Serde.Struct<?> struct, Usage.Count count) {
    String name = ((Usage.MemberCount) count).name();
    int index = 0;
    while (!struct.parts().get(index).member().name().equals(name)) {
      index++;
    }
    return index;
  }

  Value read(CType<?> type, Value segment, Value offset, Siblings siblings) {
    if (!Types.isHeavy(type)) {
      return expand(type, segment, offset, siblings);
    }
    Value accessor = emitter.accessor(type);
    return code.as(
        segment.equals(emitter.all())
            ? code.call(Accessor.class, "readAt", accessor, offset, emitter.frame)
            : code.call(Accessor.class, "read", accessor, segment, offset, emitter.frame),
        type.javaType());
  }

  /** The same, with the code in place however big it is. */
  Value expand(CType<?> type, Value segment, Value offset, Siblings siblings) {
    return Types.isScalar(type)
        ? fromCarrier(type, emitter.load(Types.carrier(type), segment, offset), siblings)
        : fromLeaf(type, readLeaf(Types.leaf(type), segment, offset, siblings));
  }

  /** Reads a member of the struct that starts at an offset. */
  Value readMember(Serde.Part part, Value segment, Value start, Siblings siblings) {
    CType<?> type = part.type();
    MemberShape member = part.member();
    if (!member.declaration().isBitfield()) {
      return read(type, segment, start.plus(member.offset()), siblings);
    }
    Value number =
        member.declaration().isUnnamed()
            ? Value.of(0)
            : code.call(
                Bits.class,
                "read",
                segment,
                start.plus(member.offset()),
                Value.ofInt((int) (member.bitOffset() % Byte.SIZE)),
                Value.ofInt(member.declaration().bits()),
                Value.ofBoolean(Types.isSigned(type)));
    return fromCarrier(type, code.convert(number, Types.carrier(type)), siblings);
  }

  /** The Java value of a carried type, from its bits in the type's byte order. */
  Value fromCarrier(CType<?> type, Value carrier, Siblings siblings) {
    CType<?> leaf = Types.leaf(type);
    if (!Types.isPointer(type) || type.javaType().isPrimitive()) {
      return fromLeaf(type, leafFromCarrier(leaf, carrier, siblings));
    }
    Value.Local value = code.variable(type.javaType());
    if (type.serde() instanceof Serde.Segment) {
      code.set(value, code.constant(MemorySegment.class, MemorySegment.NULL));
    }
    code.ifPresent(
        carrier, () -> code.set(value, fromLeaf(type, leafFromCarrier(leaf, carrier, siblings))));
    return value;
  }

  /** Applies every conversion. */
  Value fromLeaf(CType<?> type, Value leaf) {
    return type.serde() instanceof Serde.Mapped<?> mapped
        ? code.invoke(mapped.fromC(), fromLeaf(mapped.base(), leaf))
        : code.as(leaf, type.javaType());
  }

  private Value leafFromCarrier(CType<?> leaf, Value carrier, Siblings siblings) {
    Serde<?> serde = leaf.serde();
    Optional<Usage.Count> count = leaf.usage().count();
    if (serde instanceof Serde.Scalar<?>) {
      return emitter.ordered(leaf, carrier);
    }
    if (serde instanceof Serde.BehindPointer<?>) {
      emitter.lendCount(leaf, siblings);
      return code.call(
          Serde.BehindPointer.class,
          "decode",
          code.constant(Serde.BehindPointer.class, serde),
          carrier,
          emitter.frame);
    }
    if (serde instanceof Serde.Segment) {
      return count.isEmpty()
          ? code.call(Pointers.class, "segment", emitter.frame, emitter.pointer(carrier))
          : code.call(
              Pointers.class,
              "counted",
              emitter.frame,
              emitter.pointer(carrier),
              siblings.count(count.get()));
    }
    if (serde instanceof Serde.Pointer<?> pointer) {
      Value prototype = code.call(Codec.class, "prototype", emitter.codec(pointer.target().type()));
      Value ptr =
          code.call(NativePtr.class, "fromC", prototype, emitter.frame, emitter.pointer(carrier));
      return count.isEmpty()
          ? ptr
          : code.call(NativePtr.class, "counted", ptr, siblings.count(count.get()));
    }
    if (serde instanceof Serde.Buffered<?> buffered) {
      return emitter.arrays.copyIn(leaf, buffered, carrier, siblings);
    }
    if (serde instanceof Serde.Indirect<?> indirect) {
      CType<?> target = indirect.target().type();
      return emitter.behindPointer(
          target, () -> read(target, emitter.all(), carrier, Siblings.NONE));
    }
    if (serde instanceof Serde.FunctionPointer<?>) {
      Value type = code.constant(FunctionType.class, Codec.of(Types.plain(leaf)).functionType());
      return code.call(FunctionType.class, "fromC", type, emitter.frame, carrier);
    }
    if (serde instanceof Serde.Cell<?>) {
      CType<?> held = Types.held(leaf);
      Value ref = code.call(Ref.class, "empty");
      if (Types.direction(leaf) != Serde.Direction.OUT) {
        emitter.set(held, ref, read(held, emitter.all(), carrier, siblings));
      }
      return ref;
    }
    Value address = emitter.reserve(Value.of(leaf.size()), leaf.alignment(), false);
    emitter.store(emitter.all(), address, carrier);
    return readLeaf(leaf, emitter.all(), address, siblings);
  }

  private Value readLeaf(CType<?> leaf, Value segment, Value offset, Siblings siblings) {
    Serde<?> serde = leaf.serde();
    if (serde instanceof Serde.Struct<?> struct) {
      return readStruct(struct, segment, offset);
    }
    if (serde instanceof Serde.Elements<?> elements) {
      return emitter.arrays.readNew(
          elements.element(),
          leaf.javaType(),
          segment,
          offset,
          emitter.arrays.declaredLength(leaf, siblings));
    }
    if (leaf.shape() instanceof ArrayShape array && array.isFlexible()) {
      code.call(
          Counts.class,
          "readable",
          segment,
          offset,
          emitter.arrays.declaredLength(leaf, siblings),
          Value.of(array.element().size()));
    }
    emitter.lendCount(leaf, siblings);
    return code.call(
        Serde.InMemory.class,
        "read",
        code.constant(Serde.InMemory.class, serde),
        segment,
        offset,
        emitter.frame);
  }

  private Value readStruct(Serde.Struct<?> struct, Value segment, Value offset) {
    List<Serde.Part> parts = struct.parts();
    Value[] values = new Value[parts.size()];
    Siblings siblings =
        count -> {
          int index = indexOf(struct, count);
          return emitter.countOf(parts.get(index).type(), values[index]);
        };
    // A count may be declared after what it counts.
    for (boolean counted : new boolean[] {false, true}) {
      for (int i = 0; i < values.length; i++) {
        Serde.Part part = parts.get(i);
        if (part.type().usage().count().isPresent() == counted) {
          values[i] =
              emitter.at(
                  "field " + part.member().name(),
                  part.type(),
                  long.class,
                  () -> readMember(part, segment, offset, siblings));
        }
      }
    }
    return code.invoke(struct.constructor(), values);
  }
}
