package muffin.core.compiler;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Unboxing;
import muffin.core.bytecode.Value;
import muffin.core.plan.Types;
import muffin.core.runtime.Accessor;
import muffin.core.runtime.Bits;
import muffin.core.runtime.CallbackPool;
import muffin.core.runtime.Cells;
import muffin.core.runtime.Counts;
import muffin.core.runtime.FunctionAddress;
import muffin.core.runtime.Pointers;

/** Emits the code that turns a Java value into its C form. */
final class ValueWriter {
  private final Emitter emitter;
  private final Code code;

  ValueWriter(Emitter emitter) {
    this.emitter = emitter;
    this.code = emitter.code;
  }

  /** Writes a value to scratch, which is zeroed unless the type is dense. */
  Value write(CType<?> type, Value value, Value address, Siblings siblings) {
    return Types.isHeavy(type)
        ? code.call(Accessor.class, "write", emitter.accessor(type), address, value, emitter.frame)
        : expand(type, value, address, siblings);
  }

  /** The same, with the code in place however big it is. */
  Value expand(CType<?> type, Value value, Value address, Siblings siblings) {
    if (Types.isScalar(type)) {
      emitter.store(emitter.all(), address, toCarrier(type, value, siblings));
    } else {
      writeLeaf(Types.leaf(type), toLeaf(type, value), address, siblings);
    }
    return Value.zero(void.class);
  }

  Value writeBitfield(Serde.Part part, Value value, Value segment, Value start) {
    CType<?> type = part.type();
    MemberShape member = part.member();
    Value number = emitter.widened(type, toCarrier(type, value, Siblings.NONE), long.class);
    return member.declaration().isUnnamed()
        ? code.call(Bits.class, "checkUnnamed", number)
        : code.call(
            Bits.class,
            "write",
            segment,
            start.plus(member.offset()),
            Value.ofInt((int) (member.bitOffset() % Byte.SIZE)),
            Value.ofInt(member.declaration().bits()),
            Value.ofBoolean(Types.isSigned(type)),
            number);
  }

  /** Applies every conversion. A null pointer passes them by. */
  Value toLeaf(CType<?> type, Value value) {
    Value typed = code.as(value, type.javaType());
    boolean nullable = !type.javaType().isPrimitive() && Types.isPointer(type);
    if (!type.javaType().isPrimitive() && !nullable) {
      code.call(Unboxing.class, "present", typed);
    }
    if (!(type.serde() instanceof Serde.Mapped<?> mapped)) {
      return typed;
    }
    if (!nullable) {
      return toLeaf(mapped.base(), code.invoke(mapped.toC(), typed));
    }
    Value.Local leaf = code.variable(Types.leaf(type).javaType());
    code.ifPresent(
        typed, () -> code.set(leaf, toLeaf(mapped.base(), code.invoke(mapped.toC(), typed))));
    return leaf;
  }

  /** The primitive that holds the C value of a carried type, in the type's byte order. */
  Value toCarrier(CType<?> type, Value value, Siblings siblings) {
    CType<?> leaf = Types.leaf(type);
    Value leafValue = toLeaf(type, value);
    checkCount(leaf, leafValue, siblings);
    return leafToCarrier(leaf, leafValue, siblings);
  }

  Value leafToCarrier(CType<?> leaf, Value value, Siblings siblings) {
    if (leaf.serde() instanceof Serde.Scalar<?>) {
      return emitter.ordered(leaf, code.convert(value, Types.carrier(leaf)));
    }
    if (!Types.isPointer(leaf)) {
      return throughScratch(leaf, value, siblings);
    }
    Value.Local address = code.variable(long.class);
    code.ifPresent(value, () -> code.set(address, addressOf(leaf, value, siblings)));
    return address;
  }

  /** Refuses a length or a count that the memory behind a pointer does not have. */
  void checkCount(CType<?> leaf, Value value, Siblings siblings) {
    Serde<?> serde = leaf.serde();
    if (serde instanceof Serde.Buffered<?> buffered && buffered.length().isPresent()) {
      code.ifPresent(
          value,
          () ->
              code.call(
                  Counts.class,
                  "checkLength",
                  code.length(value, leaf.javaType()),
                  Value.of(buffered.length().getAsInt())));
    }
    if (leaf.usage().count().isEmpty()
        || !Types.isPointer(leaf)
        || serde instanceof Serde.Cell<?>) {
      return;
    }
    Value count = siblings.count(leaf.usage().count().get());
    code.ifPresent(
        value,
        () -> {
          if (serde instanceof Serde.Buffered<?>) {
            code.call(Counts.class, "checkWithin", count, code.length(value, leaf.javaType()));
          } else if (serde instanceof Serde.Pointer<?>) {
            code.call(NativePtr.class, "checkCovers", value, count);
          } else if (serde instanceof Serde.Segment) {
            code.call(Counts.class, "checkCovers", value, count);
          }
        },
        () -> code.call(Counts.class, "checkNothingCounted", count));
  }

  /** The segment of a {@code MemorySegment} or a {@code Ptr}, or null. */
  Value segmentOf(CType<?> leaf, Value value) {
    if (!(leaf.serde() instanceof Serde.Pointer<?> pointer)) {
      return value;
    }
    CType<?> target = pointer.target().type();
    Value.Local segment = code.variable(MemorySegment.class);
    code.ifPresent(
        value,
        () -> {
          checkElements(value, target);
          code.set(segment, code.call(NativePtr.class, "segment", value));
        });
    return segment;
  }

  /** Java's types cannot tell {@code Ptr<Double>} from {@code Ptr<@C("long double") Double>}. */
  private void checkElements(Value ptr, CType<?> target) {
    if (!Types.isVoid(target)) {
      Value shape = code.constant(Shape.class, target.shape());
      require(ptr, "size", Value.of(target.size()), "isNotOf", shape);
    }
    if (target.shape() instanceof ScalarShape) {
      Value order = code.constant(ByteOrder.class, target.order());
      require(ptr, "isSwapped", Value.ofBoolean(Types.isSwapped(target)), "isNotIn", order);
    }
  }

  /** Raises the {@code Ptr}'s error about the detail, unless its property is as expected. */
  private void require(Value ptr, String property, Value expected, String error, Value detail) {
    code.ifPresent(
        code.same(code.call(NativePtr.class, property, ptr), expected),
        () -> {},
        () -> code.raise(code.call(NativePtr.class, error, ptr, detail)));
  }

  /** The bytes that a value needs: its type's size, or more for a flexible array. */
  Value sizeOf(CType<?> type, Value value) {
    if (!Types.hasFlexibleEnd(type)) {
      return Value.of(type.size());
    }
    Serde.Struct<?> struct = (Serde.Struct<?>) Types.leaf(type).serde();
    Value whole = toLeaf(type, value);
    Serde.Part last = struct.parts().getLast();
    Value tail =
        emitter.at(
            "field " + last.member().name(),
            () -> {
              Value member = code.invoke(last.getter(), whole);
              return Types.isFlexibleArray(last.type())
                  ? flexibleSize(last.type(), member, members(struct, whole))
                  : sizeOf(last.type(), member);
            });
    return code.call(
        Counts.class, "atLeast", tail.plus(last.member().offset()), Value.of(type.size()));
  }

  Value flexibleSize(CType<?> type, Value value, Siblings siblings) {
    CType<?> leaf = Types.leaf(type);
    Value count = siblings.count(leaf.usage().count().orElseThrow());
    if (leaf.serde() instanceof Serde.Elements<?>) {
      code.call(
          Counts.class, "checkLength", code.length(toLeaf(type, value), leaf.javaType()), count);
    }
    return code.stride(
        Value.of(0),
        code.call(Counts.class, "credible", count),
        ((ArrayShape) leaf.shape()).element().size());
  }

  private Value addressOf(CType<?> leaf, Value value, Siblings siblings) {
    Serde<?> serde = leaf.serde();
    if (serde instanceof Serde.BehindPointer<?>) {
      emitter.lendCount(leaf, siblings);
      return code.call(
          Serde.BehindPointer.class,
          "encode",
          code.constant(Serde.BehindPointer.class, serde),
          value,
          emitter.frame);
    }
    if (serde instanceof Serde.Buffered<?> buffered) {
      return emitter.arrays.copyOut(leaf, buffered, value);
    }
    if (serde instanceof Serde.Indirect<?> indirect) {
      CType<?> target = indirect.target().type();
      Value address =
          emitter.allocate(sizeOf(target, value), target.alignment(), !Types.isDense(target));
      emitter.behindPointer(target, () -> write(target, value, address, Siblings.NONE));
      return address;
    }
    if (serde instanceof Serde.Cell<?>) {
      return cell(leaf, value, siblings);
    }
    if (serde instanceof Serde.FunctionPointer<?>) {
      FunctionType type = Codec.of(Types.plain(leaf)).functionType();
      return code.call(
          FunctionAddress.class,
          "pass",
          emitter.frame,
          value,
          code.constant(CallbackPool.class, new CallbackPool(type::upcall)),
          code.constant(CallbackPool.class, type.retained()));
    }
    return serde instanceof Serde.InMemory<?>
        ? throughScratch(leaf, value, siblings)
        : code.call(Pointers.class, "nested", emitter.frame, segmentOf(leaf, value));
  }

  private Value cell(CType<?> leaf, Value ref, Siblings siblings) {
    CType<?> held = Types.held(leaf);
    Value address =
        emitter.allocate(Value.of(held.size()), held.alignment(), !Types.isScalar(held));
    if (Types.isScalar(held)) {
      emitter.store(emitter.all(), address, Value.zero(Types.carrier(held)));
    }
    // What C must free, C must also have allocated.
    if (Types.deallocator(leaf).isEmpty() && Types.direction(leaf) != Serde.Direction.OUT) {
      code.ifPresent(
          code.call(Cells.class, "hasValue", ref),
          () -> write(held, emitter.get(held, ref), address, siblings));
    }
    return address;
  }

  private Value throughScratch(CType<?> leaf, Value value, Siblings siblings) {
    Value address = emitter.reserve(Value.of(leaf.size()), leaf.alignment(), true);
    writeLeaf(leaf, value, address, siblings);
    return emitter.load(Types.carrier(leaf), emitter.all(), address);
  }

  private void writeLeaf(CType<?> leaf, Value value, Value address, Siblings siblings) {
    Serde<?> serde = leaf.serde();
    if (serde instanceof Serde.Struct<?> struct) {
      for (Serde.Part part : struct.parts()) {
        writeMember(part, value, address, members(struct, value));
      }
    } else if (serde instanceof Serde.Elements<?> elements) {
      Value length = code.length(value, leaf.javaType());
      code.call(Counts.class, "checkLength", length, emitter.arrays.declaredLength(leaf, siblings));
      emitter.arrays.write(elements.element(), leaf.javaType(), value, length, address);
    } else {
      emitter.lendCount(leaf, siblings);
      code.call(
          Serde.InMemory.class,
          "write",
          code.constant(Serde.InMemory.class, serde),
          emitter.all(),
          address,
          value,
          emitter.frame);
    }
  }

  private void writeMember(Serde.Part part, Value struct, Value address, Siblings siblings) {
    String step = "field " + part.member().name();
    if (part.member().declaration().isBitfield()) {
      emitter.at(
          step,
          () -> writeBitfield(part, code.invoke(part.getter(), struct), emitter.all(), address));
    } else {
      emitter.at(
          step,
          part.type(),
          part.getter().type().returnType(),
          () ->
              write(
                  part.type(),
                  code.invoke(part.getter(), struct),
                  address.plus(part.member().offset()),
                  siblings));
    }
  }

  private Siblings members(Serde.Struct<?> struct, Value value) {
    return count -> {
      Serde.Part part = struct.parts().get(ValueReader.indexOf(struct, count));
      return emitter.countOf(part.type(), code.invoke(part.getter(), value));
    };
  }
}
