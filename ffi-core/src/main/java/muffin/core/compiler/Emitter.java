package muffin.core.compiler;

import java.lang.foreign.MemorySegment;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.shape.ScalarShape;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Value;
import muffin.core.loading.LoadedLibrary;
import muffin.core.plan.Types;
import muffin.core.runtime.Bits;
import muffin.core.runtime.CallbackSlot;
import muffin.core.runtime.Cells;
import muffin.core.runtime.Failures;
import muffin.core.runtime.Frame;
import muffin.core.runtime.Frames;
import muffin.core.runtime.Memory;
import muffin.core.runtime.Scratch;
import org.jspecify.annotations.Nullable;

/** One generated method, its frame, and the steps on scalars that reading and writing share. */
final class Emitter {
  final Code code;

  /** The call's frame; a null constant where nothing needs one. */
  final Value frame;

  final ValueWriter writer;
  final ValueReader reader;
  final ArrayCode arrays;

  /** The slot of the callback whose arguments are read here, if any. */
  private final @Nullable Value slot;

  Emitter(Code code, Value frame) {
    this(code, frame, null);
  }

  Emitter(Code code, Value frame, @Nullable Value slot) {
    this.slot = slot;
    this.code = code;
    this.frame = frame;
    this.writer = new ValueWriter(this);
    this.reader = new ValueReader(this);
    this.arrays = new ArrayCode(this);
  }

  /** Emits a body, inside a frame of its own if it needs one, and returns what that computes. */
  static void finish(Code code, boolean needsFrame, Function<Emitter, Value> body) {
    code.finish(framed(code, needsFrame, frame -> body.apply(new Emitter(code, frame))));
  }

  /** The same without the return. The body is given the frame. */
  static Value framed(Code code, boolean needsFrame, UnaryOperator<Value> body) {
    if (!needsFrame) {
      return body.apply(Value.zero(Frame.class));
    }
    Value frame = code.call(Frames.class, "open");
    Value[] result = {Value.zero(void.class)};
    code.guard(
        () -> result[0] = body.apply(frame),
        thrown -> {
          code.call(Frame.class, "close", frame);
          code.raise(thrown);
        });
    code.call(Frame.class, "close", frame);
    return result[0];
  }

  /** An address from C as a segment, which closes with whatever is known to own it. */
  Value pointer(Value address) {
    return slot == null
        ? code.call(LoadedLibrary.class, "pointerFromC", address)
        : code.call(CallbackSlot.class, "pointerFromC", slot, address);
  }

  Value all() {
    return code.constant(MemorySegment.class, Memory.ALL);
  }

  /** Emits a body whose errors are said to be at a place. */
  Value at(String step, Supplier<Value> body) {
    Value[] result = {Value.zero(void.class)};
    code.guard(() -> result[0] = body.get(), thrown -> code.raise(placed(thrown, step)));
    return result[0];
  }

  /** The same, unless the value is a primitive that nothing can be wrong with. */
  Value at(String step, CType<?> type, Class<?> from, Supplier<Value> body) {
    return type.serde() instanceof Serde.Scalar<?> && from.isPrimitive()
        ? body.get()
        : at(step, body);
  }

  Value placed(Value thrown, String step) {
    return code.call(Failures.class, "at", thrown, code.constant(String.class, step));
  }

  Value load(Class<?> carrier, Value segment, Value offset) {
    return code.call(Memory.class, carrier.getName() + "At", segment, offset);
  }

  void store(Value segment, Value offset, Value carrier) {
    code.call(Memory.class, carrier.type().getName() + "To", segment, offset, carrier);
  }

  void copy(Value from, Value fromOffset, Value to, Value toOffset, Value size) {
    code.call(Memory.class, "copy", from, fromOffset, to, toOffset, size);
  }

  /** Scratch that lives until the frame closes. */
  Value reserve(Value size, long alignment, boolean zeroed) {
    return code.call(
        Scratch.class, zeroed ? "reserveZeroed" : "reserve", frame, size, Value.of(alignment));
  }

  /** Memory for what a value points to, which may have to outlive the frame. */
  Value allocate(Value size, long alignment, boolean zeroed) {
    Value address = code.call(Frame.class, "allocate", frame, size, Value.of(alignment));
    if (zeroed) {
      code.call(Memory.class, "zero", address, size);
    }
    return address;
  }

  /** A buffer for an aggregate, as {@link Lowering} describes it. */
  Value reserveAggregate(CType<?> type, boolean zeroed) {
    return reserve(
        Value.of(Math.max(16, (type.size() + 15) & -16)),
        Math.max(Long.BYTES, type.alignment()),
        zeroed);
  }

  /** Turns a carrier from the platform's byte order to the type's, or back. */
  Value ordered(CType<?> type, Value carrier) {
    return Types.isSwapped(type)
        ? code.call(Bits.class, carrier.type().getName() + "Swapped", carrier)
        : carrier;
  }

  /** A carrier in a wider primitive, extended as its C type is. */
  Value widened(CType<?> type, Value carrier, Class<?> to) {
    boolean unsigned =
        type.shape() instanceof ScalarShape scalar && scalar.kind() == ScalarShape.Kind.UNSIGNED;
    if (unsigned && carrier.type() != to && type.size() < Long.BYTES) {
      return code.convert(
          code.call(Bits.class, "unsigned", carrier, Value.ofInt((int) type.size() * Byte.SIZE)),
          to);
    }
    return code.convert(carrier, to);
  }

  /** The number that an integer, or a {@code Ref} to one, stands for. */
  Value countOf(CType<?> type, Value value) {
    CType<?> leaf = Types.leaf(type);
    Value leafValue = writer.toLeaf(type, value);
    if (!(leaf.serde() instanceof Serde.Cell<?> cell)) {
      return widened(type, code.convert(leafValue, Types.carrier(type)), long.class);
    }
    Value.Local count = code.variable(long.class);
    code.ifPresent(
        code.call(Cells.class, "hasValue", leafValue),
        () -> code.set(count, countOf(cell.target(), get(cell.target(), leafValue))));
    return count;
  }

  /** What a {@code Ref} holds, unboxed where it can be. */
  Value get(CType<?> held, Value ref) {
    return code.call(Ref.class, "get" + numberName(held), ref);
  }

  void set(CType<?> held, Value ref, Value value) {
    code.call(Ref.class, "set" + numberName(held), ref, value);
  }

  /** The compiled code of a type that is too big to repeat here. It is made when it first runs. */
  Value accessor(CType<?> type) {
    return code.call(Codec.class, "accessor", codec(type));
  }

  Value codec(CType<?> type) {
    return code.constant(Codec.class, Codec.of(Types.plain(type)));
  }

  /**
   * Emits a step behind a pointer, which counts towards the limit on depth if it may lead to more.
   */
  Value behindPointer(CType<?> target, Supplier<Value> body) {
    if (!Types.needsFrameToRead(target)) {
      return body.get();
    }
    code.call(Frame.class, "descend", frame);
    Value result = body.get();
    code.call(Frame.class, "ascend", frame);
    return result;
  }

  /** Tells a custom serde its count, if it has one. */
  void lendCount(CType<?> leaf, Siblings siblings) {
    leaf.usage()
        .count()
        .ifPresent(count -> code.call(Frame.class, "setCount", frame, siblings.count(count)));
  }

  private static String numberName(CType<?> held) {
    return switch (held.javaType().getName()) {
      case "byte" -> "Byte";
      case "short" -> "Short";
      case "int" -> "Int";
      case "long" -> "Long";
      case "float" -> "Float";
      case "double" -> "Double";
      default -> "";
    };
  }
}
