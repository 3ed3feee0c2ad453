package muffin.core.planner;

import java.util.List;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.core.plan.Routine;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import muffin.core.type.Types;

/** The steps that turn a C value into its Java form. */
final class ValueReader {
  private final Steps steps;

  /** How a handle is made from its address: as a borrowed one, unless a call knows better. */
  Routine handles = Routine.HANDLE_FROM_C;

  ValueReader(Steps steps) {
    this.steps = steps;
  }

  @SuppressWarnings("ReferenceEquality")
  Value read(Site site, Value segment, Value offset, Siblings siblings) {
    if (!Types.isHeavy(site.type())) {
      return expand(site, segment, offset, siblings);
    }
    Value accessor = steps.run(Routine.ACCESSOR, site.codec());
    return steps.as(
        segment == Value.ALL
            ? steps.run(Routine.READ_STRUCT_AT, accessor, offset, steps.frame)
            : steps.run(Routine.READ_STRUCT, accessor, segment, offset, steps.frame),
        site.type().javaType());
  }

  /** The same, with the steps in place however many they are. */
  Value expand(Site site, Value segment, Value offset, Siblings siblings) {
    return Types.isScalar(site.type())
        ? fromCarrier(site, steps.load(Types.carrier(site.type()), segment, offset), siblings)
        : fromLeaf(site, readLeaf(site.leaf(), segment, offset, siblings));
  }

  /** Reads a member of the struct that starts at an offset. */
  Value readMember(Site struct, int index, Value segment, Value start, Siblings siblings) {
    Site site = struct.member(index);
    MemberShape member = struct.parts().get(index).member();
    if (!member.declaration().isBitfield()) {
      return read(site, segment, Value.plus(start, member.offset()), siblings);
    }
    Value number =
        member.declaration().isUnnamed()
            ? Value.of(0)
            : steps.run(
                Routine.LOAD_BITS,
                segment,
                Value.plus(start, member.offset()),
                Value.ofInt((int) (member.bitOffset() % Byte.SIZE)),
                Value.ofInt(member.declaration().bits()),
                Value.ofBoolean(Types.isSigned(site.type())));
    return fromCarrier(site, steps.convert(number, Types.carrier(site.type())), siblings);
  }

  /** The Java value of a carried type, from its bits in the type's byte order. */
  Value fromCarrier(Site site, Value carrier, Siblings siblings) {
    CType<?> type = site.type();
    if (type.seesNull()) {
      return convert(site, fromCarrier(site.inner(), carrier, siblings));
    }
    if (!Types.isPointer(type) || type.javaType().isPrimitive()) {
      return fromLeaf(site, leafFromCarrier(site.leaf(), carrier, siblings));
    }
    Value.Variable value = steps.variable(type.javaType());
    if (type.serde() instanceof Serde.Segment) {
      steps.set(value, Value.NULL_SEGMENT);
    }
    steps.ifPresent(carrier);
    steps.set(value, fromLeaf(site, leafFromCarrier(site.leaf(), carrier, siblings)));
    return steps.end(value);
  }

  /** The Java value of a struct, from the carrier of each member. */
  Value fromWords(Site site, List<Value> words) {
    Site struct = site.leaf();
    Value[] values = new Value[words.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = fromCarrier(struct.member(i), words.get(i), Siblings.NONE);
    }
    return fromLeaf(site, construct(struct, values));
  }

  /** Applies every conversion. */
  Value fromLeaf(Site site, Value leaf) {
    return site.serde() instanceof Serde.Mapped<?>
        ? convert(site, fromLeaf(site.inner(), leaf))
        : steps.as(leaf, site.type().javaType());
  }

  /** The same for a leaf that may be null. */
  Value fromNullableLeaf(Site site, Value leaf) {
    if (site.type().seesNull()) {
      return convert(site, fromNullableLeaf(site.inner(), leaf));
    }
    Value.Variable value = steps.variable(site.type().javaType());
    steps.ifPresent(leaf);
    steps.set(value, fromLeaf(site, leaf));
    return steps.end(value);
  }

  private Value convert(Site site, Value base) {
    return steps.invoke(
        site.handle(SymbolKind.FROM_C), ((Serde.Mapped<?>) site.serde()).fromC().type(), base);
  }

  private Value leafFromCarrier(Site leaf, Value carrier, Siblings siblings) {
    Serde<?> serde = leaf.serde();
    Optional<Usage.Count> count = leaf.type().usage().count();
    if (serde instanceof Serde.Scalar<?>) {
      return steps.ordered(leaf.type(), carrier);
    }
    if (serde instanceof Serde.HeldHandle<?>) {
      return handles == Routine.HANDLE_FROM_C
          ? steps.run(handles, leaf.codec(), carrier)
          : steps.run(handles, leaf.codec(), steps.frame, carrier);
    }
    if (serde instanceof Serde.BehindPointer<?>) {
      steps.lendCount(leaf, siblings);
      Value own = leaf.symbol(Serde.BehindPointer.class, SymbolKind.SERDE);
      return steps.run(Routine.DECODE, own, follow(carrier), steps.frame);
    }
    if (serde instanceof Serde.Segment) {
      Value slot = steps.slotOrNull();
      return count.isEmpty()
          ? steps.run(Routine.SEGMENT_FROM_C, steps.frame, slot, carrier)
          : steps.run(
              Routine.COUNTED_SEGMENT, steps.frame, slot, carrier, siblings.count(count.get()));
    }
    if (serde instanceof Serde.Pointer<?>) {
      Value ptr =
          steps.run(
              Routine.PTR_FROM_C, leaf.inner().codec(), steps.frame, steps.slotOrNull(), carrier);
      return count.isEmpty()
          ? ptr
          : steps.run(Routine.COUNTED_PTR, ptr, siblings.count(count.get()));
    }
    if (serde instanceof Serde.Buffered<?>) {
      return steps.arrays.copyIn(leaf, follow(carrier), siblings);
    }
    if (serde instanceof Serde.Indirect<?>) {
      steps.depth(Routine.DESCEND, leaf.inner());
      Value value = read(leaf.inner(), Value.ALL, follow(carrier), Siblings.NONE);
      steps.depth(Routine.ASCEND, leaf.inner());
      return value;
    }
    if (serde instanceof Serde.FunctionPointer<?>) {
      return steps.run(Routine.FUNCTION_FROM_C, leaf.codec(), steps.frame, carrier);
    }
    if (serde instanceof Serde.Cell<?> cell) {
      Value ref = steps.run(Routine.NEW_REF);
      if (cell.direction() != Serde.Direction.OUT) {
        steps.setRef(leaf, ref, read(leaf.inner(), Value.ALL, carrier, siblings));
      }
      return ref;
    }
    Value address = steps.reserve(Value.of(leaf.type().size()), leaf.type().alignment(), false);
    steps.store(Value.ALL, address, carrier);
    return readLeaf(leaf, Value.ALL, address, siblings);
  }

  private Value readLeaf(Site leaf, Value segment, Value offset, Siblings siblings) {
    if (leaf.serde() instanceof Serde.Struct<?> struct) {
      return readStruct(leaf, struct, segment, offset);
    }
    if (leaf.serde() instanceof Serde.Elements<?>) {
      return steps.arrays.readNew(
          leaf, segment, offset, steps.arrays.declaredLength(leaf, siblings));
    }
    if (leaf.type().shape() instanceof ArrayShape array && array.isFlexible()) {
      Value length = steps.arrays.declaredLength(leaf, siblings);
      steps.run(Routine.READABLE, segment, offset, length, Value.of(array.element().size()));
    }
    steps.lendCount(leaf, siblings);
    Value own = leaf.symbol(Serde.InMemory.class, SymbolKind.SERDE);
    return Types.mayPoint(leaf.type()) && !Types.isFlexibleArray(leaf.type())
        ? steps.run(Routine.READ_POINTING, steps.frame, leaf.codec(), own, segment, offset)
        : steps.run(Routine.READ, own, segment, offset, steps.frame);
  }

  private Value follow(Value address) {
    return steps.run(Routine.FOLLOW, steps.frame, address);
  }

  private Value readStruct(Site site, Serde.Struct<?> struct, Value segment, Value offset) {
    Value[] values = new Value[struct.parts().size()];
    Siblings siblings =
        new Siblings() {
          @Override
          public Value count(Usage.Count count) {
            int index = site.indexOf(count);
            return steps.countOf(site.member(index), values[index]);
          }
        };
    // A count may be declared after what it counts.
    for (boolean counted : new boolean[] {false, true}) {
      for (int i = 0; i < values.length; i++) {
        Serde.Part part = struct.parts().get(i);
        if (part.type().usage().count().isPresent() != counted) {
          continue;
        }
        boolean canFail = !(part.type().serde() instanceof Serde.Scalar<?>);
        if (canFail) {
          steps.at("field " + part.member().name());
        }
        values[i] = readMember(site, i, segment, offset, siblings);
        if (canFail) {
          steps.end();
        }
      }
    }
    return construct(site, values);
  }

  private Value construct(Site struct, Value[] members) {
    return steps.invoke(
        struct.handle(SymbolKind.CONSTRUCTOR),
        ((Serde.Struct<?>) struct.serde()).constructor().type(),
        members);
  }
}
