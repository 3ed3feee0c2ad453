package muffin.core.compiler;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.core.abi.Lowering;
import muffin.core.bytecode.ClassMaker;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Value;
import muffin.core.plan.CallPlanner;
import muffin.core.plan.TypeCheck;
import muffin.core.plan.Types;
import muffin.core.runtime.CallbackSlot;
import muffin.core.runtime.Cells;
import muffin.core.runtime.Errnos;
import muffin.core.runtime.Frame;
import muffin.core.runtime.Memory;
import muffin.core.runtime.Pending;
import muffin.core.runtime.StackRoom;
import muffin.core.runtime.Upcall;

/** Emits the method that C enters for a callback. Nothing may be thrown out of it. */
final class UpcallCompiler {
  private final CFunction function;
  private final Lowering lowering;
  private final MethodHandle invoker;
  private final String name;
  private final Code code;
  private final Value slot;

  /** Where errno lies and what C left in it, which running Java may change. */
  private final Value.Local errnoAddress;

  private final Value.Local errno;

  /**
   * Each parameter as C gave it (a carrier, or a buffer's address), under its conversions, and in
   * Java.
   */
  private final Value[] raw;

  private final Value[] leaves;
  private final Value[] values;

  private UpcallCompiler(
      CFunction function, Lowering lowering, MethodHandle invoker, String name, Code code) {
    this.function = function;
    this.lowering = lowering;
    this.invoker = invoker;
    this.name = name;
    this.code = code;
    this.slot = code.parameter(0);
    this.errnoAddress = code.variable(long.class);
    this.errno = code.variable(int.class);
    this.raw = new Value[function.parameters().size()];
    this.leaves = new Value[raw.length];
    this.values = new Value[raw.length];
  }

  /** The invoker takes the Java callback, and then its arguments. */
  static Upcall compile(CFunction function, MethodHandle invoker, String name) {
    Lowering lowering = new CallPlanner(TypeCheck.shallow()).upcall(function);
    List<MemoryLayout> layouts = new ArrayList<>();
    for (Lowering.Slot slot : lowering.slots()) {
      layouts.add(slot.layout());
    }
    MemoryLayout result =
        lowering.result() instanceof Lowering.AddressResult
            ? ValueLayout.JAVA_LONG
            : LinkerCall.layoutOf(lowering.result());
    FunctionDescriptor descriptor = LinkerCall.descriptor(result, layouts);
    MethodHandle entry =
        ClassMaker.function(
            name,
            Object.class,
            descriptor.toMethodType().insertParameterTypes(0, CallbackSlot.class),
            code -> new UpcallCompiler(function, lowering, invoker, name, code).emit());
    return new Upcall(name, entry, descriptor, Fallbacks.of(function, lowering.result()));
  }

  private void emit() {
    Value.Local suspended = code.variable(Object.class);
    code.guard(
        () -> {
          code.set(errnoAddress, code.call(Errnos.class, "address"));
          code.set(errno, code.call(Errnos.class, "at", errnoAddress));
          Value target = code.call(CallbackSlot.class, "target", slot);
          code.ifPresent(
              target,
              () -> {
                code.call(StackRoom.class, "requireIfTight");
                code.set(suspended, code.call(Pending.class, "suspend"));
                Value result =
                    Emitter.framed(
                        code,
                        needsFrame(),
                        frame -> run(new Emitter(code, frame, slot), target, suspended));
                restoreErrno();
                code.finish(result);
              });
          code.call(CallbackSlot.class, "calledTooLate", slot);
          restoreErrno();
        },
        thrown ->
            code.guard(
                () -> {
                  code.call(Pending.class, "resume", suspended);
                  code.call(CallbackSlot.class, "failed", slot, thrown);
                  restoreErrno();
                },
                _ -> {}));
    code.finish(fallback());
  }

  private void restoreErrno() {
    code.call(Errnos.class, "restore", errnoAddress, errno);
  }

  private boolean needsFrame() {
    for (CType<?> parameter : function.parameters()) {
      if (!Types.isCarried(parameter) || Types.needsFrameToRead(parameter)) {
        return true;
      }
    }
    CType<?> result = function.result();
    return !Types.isVoid(result) && (!Types.isCarried(result) || Types.needsFrameToWrite(result));
  }

  private Value run(Emitter emitter, Value target, Value suspended) {
    if (function.parameters().stream().anyMatch(type -> Types.copies(type, Serde.InMemory.class))) {
      code.call(Frame.class, "decodeFor", emitter.frame, slot);
    }
    gather(emitter);
    Siblings siblings =
        count -> {
          int index = ((Usage.ParameterCount) count).index();
          return emitter.countOf(function.parameters().get(index), values[index]);
        };
    Value[] before = new Value[raw.length];
    for (boolean counted : new boolean[] {false, true}) {
      for (int i = 0; i < raw.length; i++) {
        if (Types.isCounted(function.parameters().get(i)) == counted) {
          int index = i;
          values[i] =
              emitter.at(
                  placeOf(i),
                  function.parameters().get(i),
                  long.class,
                  () -> decode(emitter, index, siblings));
          before[i] =
              writesBack(i)
                  ? code.call(Cells.class, "snapshot", leaves[i])
                  : Value.zero(Object.class);
        }
      }
    }
    Value[] arguments = new Value[values.length + 1];
    arguments[0] = target;
    System.arraycopy(values, 0, arguments, 1, values.length);
    Value result = code.invoke(invoker, arguments);
    code.call(Pending.class, "resume", suspended);
    for (int i = 0; i < raw.length; i++) {
      if (writesBack(i)) {
        int index = i;
        emitter.at(placeOf(i), () -> writeBack(emitter, index, before[index], siblings));
      }
    }
    return Types.isVoid(function.result())
        ? result
        : emitter.at(
            name + ", result",
            function.result(),
            result.type(),
            () -> encode(emitter, result, siblings));
  }

  /** Puts each aggregate together from its pieces. */
  private void gather(Emitter emitter) {
    for (int i = 0; i < raw.length; i++) {
      CType<?> type = function.parameters().get(i);
      raw[i] =
          Types.isCarried(type)
              ? Value.zero(void.class)
              : emitter.reserveAggregate(type, !Types.isDense(type));
    }
    for (int i = 0; i < lowering.slots().size(); i++) {
      Lowering.Slot from = lowering.slots().get(i);
      Value value = code.parameter(i + 1);
      if (from instanceof Lowering.Carried carried) {
        raw[carried.parameter()] =
            code.convert(value, Types.carrier(function.parameters().get(carried.parameter())));
      } else if (from instanceof Lowering.Piece piece) {
        emitter.store(emitter.all(), raw[piece.parameter()].plus(piece.offset()), value);
      } else if (from instanceof Lowering.Block block) {
        emitter.copy(
            value,
            Value.of(0),
            emitter.all(),
            raw[block.parameter()],
            Value.of(block.layout().byteSize()));
      } else if (from instanceof Lowering.Copy copy) {
        raw[copy.parameter()] = value;
      }
    }
  }

  private Value decode(Emitter emitter, int index, Siblings siblings) {
    CType<?> type = function.parameters().get(index);
    if (!writesBack(index)) {
      return Types.isCarried(type)
          ? emitter.reader.fromCarrier(type, raw[index], siblings)
          : emitter.reader.read(type, emitter.all(), raw[index], siblings);
    }
    Value leaf = emitter.reader.fromCarrier(Types.leaf(type), raw[index], siblings);
    leaves[index] = leaf;
    Value.Local value = code.variable(type.javaType());
    code.ifPresent(leaf, () -> code.set(value, emitter.reader.fromLeaf(type, leaf)));
    return value;
  }

  private boolean writesBack(int index) {
    return Types.copiesBack(function.parameters().get(index));
  }

  private Value writeBack(Emitter emitter, int index, Value before, Siblings siblings) {
    CType<?> leaf = Types.leaf(function.parameters().get(index));
    Value value = leaves[index];
    Value due;
    if (Types.direction(leaf) == Serde.Direction.IN_OUT) {
      due = code.call(Cells.class, "changed", before, value);
    } else {
      due =
          leaf.serde() instanceof Serde.Cell<?> ? code.call(Cells.class, "hasValue", value) : value;
    }
    code.ifPresent(
        due,
        () -> {
          code.call(Frame.class, "redirect", emitter.frame, slot);
          Value size;
          Value staged;
          if (leaf.serde() instanceof Serde.Buffered<?> buffered) {
            CType<?> element = buffered.element().type();
            Value length = code.length(value, leaf.javaType());
            size = code.stride(Value.of(0), length, element.size());
            staged = emitter.reserve(size, element.alignment(), true);
            emitter.arrays.write(element, leaf.javaType(), value, length, staged);
          } else {
            CType<?> held = Types.held(leaf);
            size = Value.of(held.size());
            staged = emitter.reserve(size, held.alignment(), true);
            emitter.writer.write(held, emitter.get(held, value), staged, siblings);
          }
          emitter.copy(emitter.all(), staged, emitter.all(), raw[index], size);
        });
    return Value.zero(void.class);
  }

  private Value encode(Emitter emitter, Value value, Siblings siblings) {
    CType<?> type = function.result();
    if (Types.needsFrameToWrite(type)) {
      code.call(Frame.class, "redirect", emitter.frame, slot);
    }
    Lowering.Result result = lowering.result();
    if (result instanceof Lowering.CarriedResult carried) {
      return emitter.widened(
          type, emitter.writer.toCarrier(type, value, siblings), carried.layout().carrier());
    }
    Value buffer = emitter.reserveAggregate(type, true);
    emitter.writer.write(type, value, buffer, siblings);
    if (result instanceof Lowering.PieceResult piece) {
      return emitter.load(piece.layout().carrier(), emitter.all(), buffer.plus(piece.offset()));
    }
    if (result instanceof Lowering.BlockResult block) {
      return code.call(Memory.class, "onHeap", buffer, Value.of(block.layout().byteSize()));
    }
    if (result instanceof Lowering.AddressResult) {
      emitter.copy(emitter.all(), buffer, emitter.all(), resultAddress(), Value.of(type.size()));
      return resultAddress();
    }
    return Value.zero(void.class);
  }

  /** What C gets when the callback throws, or is gone. */
  private Value fallback() {
    Lowering.Result result = lowering.result();
    if (result instanceof Lowering.CarriedResult carried) {
      CType<?> type = function.result();
      Emitter emitter = new Emitter(code, Value.zero(Frame.class));
      Value carrier =
          emitter.ordered(type, Value.of(Types.carrier(type), function.onException().orElse(0)));
      return emitter.widened(type, carrier, carried.layout().carrier());
    }
    if (result instanceof Lowering.PieceResult piece) {
      return Value.zero(piece.layout().carrier());
    }
    if (result instanceof Lowering.BlockResult block) {
      return code.constant(MemorySegment.class, Memory.zerosOnHeap(block.layout().byteSize()));
    }
    if (result instanceof Lowering.AddressResult) {
      code.call(Memory.class, "zero", resultAddress(), Value.of(function.result().size()));
      return resultAddress();
    }
    return Value.zero(void.class);
  }

  private Value resultAddress() {
    int index = 0;
    while (!(lowering.slots().get(index) instanceof Lowering.ResultAddress)) {
      index++;
    }
    return code.parameter(index + 1);
  }

  private String placeOf(int index) {
    return name + ", parameter " + (index + 1);
  }
}
