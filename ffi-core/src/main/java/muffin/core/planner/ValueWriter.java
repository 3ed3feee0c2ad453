package muffin.core.planner;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.ScalarShape;
import muffin.core.plan.Routine;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import muffin.core.runtime.CallbackPool;
import muffin.core.type.Types;

/** The steps that turn a Java value into its C form. */
final class ValueWriter {
  private final Steps steps;

  ValueWriter(Steps steps) {
    this.steps = steps;
  }

  /** Writes a value to scratch, which is zeroed unless the type is dense. */
  void write(Site site, Value value, Value address, Siblings siblings) {
    if (Types.isHeavy(site.type())) {
      Value accessor = steps.run(Routine.ACCESSOR, site.codec());
      steps.run(Routine.WRITE_STRUCT, accessor, address, value, steps.frame);
    } else {
      expand(site, value, address, siblings);
    }
  }

  /** The same, with the steps in place however many they are. */
  void expand(Site site, Value value, Value address, Siblings siblings) {
    if (Types.isScalar(site.type())) {
      steps.store(Value.ALL, address, toCarrier(site, value, siblings));
    } else {
      writeLeaf(site.leaf(), toLeaf(site, value), address, siblings);
    }
  }

  void writeBitfield(Site struct, int index, Value value, Value segment, Value start) {
    Site site = struct.member(index);
    MemberShape member = struct.parts().get(index).member();
    Value number = steps.widened(site.type(), toCarrier(site, value, Siblings.NONE), long.class);
    if (member.declaration().isUnnamed()) {
      steps.run(Routine.CHECK_UNNAMED_BITS, number);
      return;
    }
    steps.run(
        Routine.STORE_BITS,
        segment,
        Value.plus(start, member.offset()),
        Value.ofInt((int) (member.bitOffset() % Byte.SIZE)),
        Value.ofInt(member.declaration().bits()),
        Value.ofBoolean(Types.isSigned(site.type())),
        number);
  }

  /** Applies every conversion. A null pointer passes by those that do not ask to see it. */
  Value toLeaf(Site site, Value value) {
    CType<?> type = site.type();
    Value typed = steps.as(value, type.javaType());
    boolean nullable = !type.javaType().isPrimitive() && Types.isPointer(type);
    if (!type.javaType().isPrimitive() && !nullable) {
      steps.run(Routine.REFUSE_NULL, typed);
    }
    if (!(type.serde() instanceof Serde.Mapped<?> mapped)) {
      return typed;
    }
    Value toC = site.handle(SymbolKind.TO_C);
    if (!nullable || type.seesNull()) {
      return toLeaf(site.inner(), steps.invoke(toC, mapped.toC().type(), typed));
    }
    Value.Variable leaf = steps.variable(Types.leaf(type).javaType());
    steps.ifPresent(typed);
    steps.set(leaf, toLeaf(site.inner(), steps.invoke(toC, mapped.toC().type(), typed)));
    return steps.end(leaf);
  }

  /** The primitive that holds the C value of a carried type, in the type's byte order. */
  Value toCarrier(Site site, Value value, Siblings siblings) {
    Site leaf = site.leaf();
    Value leafValue = toLeaf(site, value);
    checkCount(leaf, leafValue, siblings);
    return leafToCarrier(leaf, leafValue, siblings, ArraySteps.LEAST_ALIGNMENT);
  }

  /** The carriers of the members of a struct that has only numbers. */
  List<Value> toWords(Site site, Value value) {
    Site struct = site.leaf();
    Value whole = toLeaf(site, value);
    List<Value> words = new ArrayList<>();
    for (int i = 0; i < struct.parts().size(); i++) {
      steps.at("field " + struct.parts().get(i).member().name());
      words.add(
          steps.end(toCarrier(struct.member(i), steps.getMember(struct, i, whole), Siblings.NONE)));
    }
    return words;
  }

  /** The alignment is for the copy of an array. */
  Value leafToCarrier(Site leaf, Value value, Siblings siblings, long alignment) {
    if (leaf.serde() instanceof Serde.Scalar<?>) {
      return steps.ordered(leaf.type(), steps.convert(value, Types.carrier(leaf.type())));
    }
    if (!Types.isPointer(leaf.type())) {
      return throughScratch(leaf, value, siblings);
    }
    Value.Variable address = steps.variable(long.class);
    steps.ifPresent(value);
    steps.set(
        address,
        leaf.serde() instanceof Serde.Buffered<?>
            ? steps.arrays.copyOut(leaf, value, alignment)
            : addressOf(leaf, value, siblings));
    return steps.end(address);
  }

  /**
   * Sets the length of what a pointer leads to, or asks its serde to tell it. It stays 0 for null.
   */
  @SuppressWarnings("IfChainToSwitch") // A pattern switch spins a class at start-up.
  void measure(Site leaf, Value value, Value.Variable length) {
    Serde<?> serde = leaf.serde();
    checkLength(leaf, value);
    steps.ifPresent(value);
    if (serde instanceof Serde.Buffered<?>) {
      steps.set(length, steps.run(Routine.LENGTH, value));
    } else if (serde instanceof Serde.Segment) {
      steps.set(length, steps.run(Routine.SEGMENT_SIZE, value));
    } else if (serde instanceof Serde.Pointer<?>) {
      steps.set(length, steps.run(Routine.PTR_COUNT, value));
    } else if (serde instanceof Serde.NativeOrCopied<?>) {
      steps.set(length, steps.run(Routine.OWN_COUNT, leaf.ownSerde(), value));
    } else {
      steps.set(length, Value.of(Encoder.UNCOUNTED));
    }
    steps.end();
  }

  /** Once the value is encoded, sets the length that {@link #measure} asked its serde for. */
  void takeToldCount(Site leaf, Value value, Value.Variable length) {
    if (leaf.serde() instanceof Serde.BehindPointer<?>
        && !(leaf.serde() instanceof Serde.NativeOrCopied<?>)) {
      steps.ifPresent(value);
      steps.set(length, steps.run(Routine.TOLD_COUNT, steps.frame));
      steps.end();
    }
  }

  private void checkLength(Site leaf, Value value) {
    if (leaf.serde() instanceof Serde.Buffered<?> buffered && buffered.length().isPresent()) {
      steps.ifPresent(value);
      Value expected = Value.of(buffered.length().getAsInt());
      steps.run(Routine.CHECK_LENGTH, steps.run(Routine.LENGTH, value), expected);
      steps.end();
    }
  }

  /** Refuses a length or a count that the memory behind a pointer does not have. */
  void checkCount(Site leaf, Value value, Siblings siblings) {
    Serde<?> serde = leaf.serde();
    checkLength(leaf, value);
    Optional<Usage.Count> counted = leaf.type().usage().count();
    if (counted.isEmpty() || !Types.isPointer(leaf.type()) || serde instanceof Serde.Cell<?>) {
      return;
    }
    Value count = siblings.count(counted.get());
    steps.ifPresent(value);
    if (serde instanceof Serde.Buffered<?>) {
      steps.run(Routine.CHECK_WITHIN, count, steps.run(Routine.LENGTH, value));
    } else if (serde instanceof Serde.Pointer<?>) {
      steps.run(Routine.CHECK_PTR_COVERS, value, count);
    } else if (serde instanceof Serde.Segment) {
      steps.run(Routine.CHECK_SEGMENT_COVERS, value, count);
    } else if (serde instanceof Serde.NativeOrCopied<?>) {
      steps.run(Routine.CHECK_WITHIN, count, steps.run(Routine.OWN_COUNT, leaf.ownSerde(), value));
    }
    steps.otherwise();
    steps.run(Routine.CHECK_NOTHING_COUNTED, count);
    steps.end();
  }

  /** The segment of a {@code MemorySegment} or a {@code Ptr}, or null. */
  Value segmentOf(Site leaf, Value value) {
    if (!(leaf.serde() instanceof Serde.Pointer<?>)) {
      return value;
    }
    CType<?> target = leaf.inner().type();
    Value.Variable segment = steps.variable(MemorySegment.class);
    steps.ifPresent(value);
    // Java's types cannot tell Ptr<Double> from Ptr<@C("long double") Double>.
    if (!Types.isVoid(target)) {
      Value name = Value.of(Types.shortName(target));
      steps.run(Routine.CHECK_PTR_SIZE, value, Value.of(target.size()), name);
    }
    if (target.shape() instanceof ScalarShape) {
      steps.run(Routine.CHECK_PTR_ORDER, value, Value.ofBoolean(Types.isSwapped(target)));
    }
    if (Types.mayPoint(target)) {
      steps.run(Routine.LEND_POINTERS, value);
    }
    steps.set(segment, steps.run(Routine.SEGMENT_OF, value));
    return steps.end(segment);
  }

  /** The bytes that a value needs: its type's size, or more for a flexible array. */
  Value sizeOf(Site site, Value value) {
    Value least = Value.of(site.type().size());
    if (!Types.hasFlexibleEnd(site.type())) {
      return least;
    }
    Site struct = site.leaf();
    Value whole = toLeaf(site, value);
    int last = struct.parts().size() - 1;
    Serde.Part part = struct.parts().get(last);
    steps.at("field " + part.member().name());
    Value member = steps.getMember(struct, last, whole);
    Value tail =
        Types.isFlexibleArray(part.type())
            ? flexibleSize(struct.member(last), member, new Members(steps, struct, whole))
            : sizeOf(struct.member(last), member);
    steps.end();
    return steps.run(Routine.AT_LEAST, Value.plus(tail, part.member().offset()), least);
  }

  Value flexibleSize(Site site, Value value, Siblings siblings) {
    CType<?> leaf = Types.leaf(site.type());
    Value count = siblings.count(leaf.usage().count().orElseThrow());
    if (leaf.serde() instanceof Serde.Elements<?>) {
      steps.run(Routine.CHECK_LENGTH, steps.run(Routine.LENGTH, toLeaf(site, value)), count);
    }
    return new Value.Sum(
        Value.of(0),
        steps.run(Routine.CREDIBLE, count),
        ((ArrayShape) leaf.shape()).element().size());
  }

  /** The address of the copy that a provider's serde makes. */
  Value encodeCopy(Site leaf, Value value, Siblings siblings) {
    steps.lendCount(leaf, siblings);
    return steps.run(Routine.ENCODE, leaf.ownSerde(), value, steps.frame);
  }

  private Value addressOf(Site leaf, Value value, Siblings siblings) {
    Serde<?> serde = leaf.serde();
    if (serde instanceof Serde.HeldHandle<?> handle) {
      return steps.run(
          Routine.PASS_HANDLE, steps.frame, value, Value.ofBoolean(handle.isConsumed()));
    }
    if (serde instanceof Serde.NativeOrCopied<?>) {
      Value.Variable address = steps.variable(long.class);
      steps.ifPresent(steps.run(Routine.IS_NATIVE, leaf.ownSerde(), value));
      steps.set(
          address,
          steps.run(
              Routine.HOLD_NESTED,
              steps.frame,
              steps.run(Routine.OWN_SEGMENT, leaf.ownSerde(), value)));
      steps.otherwise();
      steps.set(address, encodeCopy(leaf, value, siblings));
      return steps.end(address);
    }
    if (serde instanceof Serde.BehindPointer<?>) {
      steps.lendCount(leaf, siblings);
      Value own = leaf.symbol(Serde.BehindPointer.class, SymbolKind.SERDE);
      Value slot = steps.slot;
      return slot != null && leaf.type().javaType() == String.class && !Types.isCounted(leaf.type())
          ? steps.run(Routine.CALLBACK_TEXT, slot, own, value, steps.frame)
          : steps.run(Routine.ENCODE, own, value, steps.frame);
    }
    if (serde instanceof Serde.Indirect<?>) {
      Site target = leaf.inner();
      Value address =
          steps.allocate(
              sizeOf(target, value), target.type().alignment(), !Types.isDense(target.type()));
      steps.depth(Routine.DESCEND, target);
      write(target, value, address, Siblings.NONE);
      steps.depth(Routine.ASCEND, target);
      return address;
    }
    if (serde instanceof Serde.Cell<?>) {
      return cell(leaf, value, siblings);
    }
    if (serde instanceof Serde.FunctionPointer<?>) {
      Value stubs = leaf.symbol(CallbackPool.class, SymbolKind.STUBS);
      return steps.run(Routine.PASS_FUNCTION, steps.frame, value, stubs, leaf.codec());
    }
    return serde instanceof Serde.InMemory<?>
        ? throughScratch(leaf, value, siblings)
        : steps.run(Routine.HOLD_NESTED, steps.frame, segmentOf(leaf, value));
  }

  /** Zeroed room for one value. */
  Value emptyCell(CType<?> held) {
    Value address = steps.allocate(Value.of(held.size()), held.alignment(), !Types.isScalar(held));
    if (Types.isScalar(held)) {
      steps.store(Value.ALL, address, Value.zero(Types.carrier(held)));
    }
    return address;
  }

  private Value cell(Site leaf, Value ref, Siblings siblings) {
    Value address = emptyCell(leaf.inner().type());
    if (Types.givesInput(leaf.type())) {
      steps.ifPresent(steps.run(Routine.HAS_VALUE, ref));
      write(leaf.inner(), steps.getRef(leaf, ref), address, siblings);
      steps.end();
    }
    return address;
  }

  private Value throughScratch(Site leaf, Value value, Siblings siblings) {
    Value address = steps.reserve(Value.of(leaf.type().size()), leaf.type().alignment(), true);
    writeLeaf(leaf, value, address, siblings);
    return steps.load(Types.carrier(leaf.type()), Value.ALL, address);
  }

  private void writeLeaf(Site leaf, Value value, Value address, Siblings siblings) {
    if (leaf.serde() instanceof Serde.Struct<?> struct) {
      Siblings members = new Members(steps, leaf, value);
      for (int i = 0; i < struct.parts().size(); i++) {
        writeMember(leaf, i, value, address, members);
      }
    } else if (leaf.serde() instanceof Serde.Elements<?>) {
      Value length = steps.run(Routine.LENGTH, value);
      steps.run(Routine.CHECK_LENGTH, length, steps.arrays.declaredLength(leaf, siblings));
      steps.arrays.write(leaf, value, length, address);
    } else {
      steps.lendCount(leaf, siblings);
      Value own = leaf.symbol(Serde.InMemory.class, SymbolKind.SERDE);
      steps.run(Routine.WRITE, own, Value.ALL, address, value, steps.frame);
    }
  }

  private void writeMember(Site struct, int index, Value value, Value address, Siblings siblings) {
    Serde.Part part = struct.parts().get(index);
    boolean isBitfield = part.member().declaration().isBitfield();
    boolean canFail =
        isBitfield
            || !(part.type().serde() instanceof Serde.Scalar<?>)
            || !part.getter().type().returnType().isPrimitive();
    if (canFail) {
      steps.at("field " + part.member().name());
    }
    Value member = steps.getMember(struct, index, value);
    if (isBitfield) {
      writeBitfield(struct, index, member, Value.ALL, address);
    } else {
      write(struct.member(index), member, Value.plus(address, part.member().offset()), siblings);
    }
    if (canFail) {
      steps.end();
    }
  }

  /** The members of a struct's Java value. */
  private record Members(Steps steps, Site struct, Value value) implements Siblings {
    @Override
    public Value count(Usage.Count count) {
      int index = struct.indexOf(count);
      return steps.countOf(struct.member(index), steps.getMember(struct, index, value));
    }
  }
}
