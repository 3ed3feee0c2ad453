package muffin.core.compiler;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CType;
import muffin.core.abi.Lowering;
import muffin.core.abi.ResultRelay;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Value;
import muffin.core.plan.CallPlan;
import muffin.core.plan.CallPlan.Passing;
import muffin.core.plan.CallPlan.Stage;
import muffin.core.plan.Types;
import muffin.core.runtime.Errnos;
import muffin.core.runtime.Frame;
import muffin.core.runtime.Holds;
import muffin.core.runtime.Memory;
import muffin.core.runtime.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Emits the downcall itself: from encoded arguments to the linker's slots, and back to a raw
 * result.
 */
final class LinkerCall {
  private final CallPlan plan;
  private final Emitter emitter;
  private final Code code;
  private final String place;
  private final CType<?> resultType;
  private final List<MemoryLayout> layouts = new ArrayList<>();
  private final List<Value> arguments = new ArrayList<>();

  LinkerCall(CallPlan plan, Emitter emitter, String place) {
    this.plan = plan;
    this.emitter = emitter;
    this.code = emitter.code;
    this.place = place;
    this.resultType = plan.function().result();
  }

  /** The layout that the linker returns, if any. */
  static @Nullable MemoryLayout layoutOf(Lowering.Result result) {
    if (result instanceof Lowering.CarriedResult carried) {
      return carried.layout();
    }
    if (result instanceof Lowering.PieceResult piece) {
      return piece.layout();
    }
    return result instanceof Lowering.BlockResult block ? block.layout() : null;
  }

  static FunctionDescriptor descriptor(@Nullable MemoryLayout result, List<MemoryLayout> layouts) {
    MemoryLayout[] array = layouts.toArray(new MemoryLayout[0]);
    return result == null ? FunctionDescriptor.ofVoid(array) : FunctionDescriptor.of(result, array);
  }

  /** Returns the result's carrier, or the address of its buffer. */
  Value emit(Value target, Value[] encoded) {
    Lowering.Result result = plan.lowering().result();
    ResultRelay relay = ResultRelay.of(plan.lowering());
    boolean linkerAllocates = result instanceof Lowering.BlockResult && relay == null;
    boolean buffered =
        !Types.isVoid(resultType) && !Types.isCarried(resultType) && !linkerAllocates;
    Value buffer =
        buffered
            ? emitter.reserveAggregate(resultType, !Types.isDense(resultType))
            : Value.zero(void.class);
    arguments.add(relay == null ? target : code.constant(MemorySegment.class, relay.routine()));
    if (linkerAllocates) {
      arguments.add(code.call(Frame.class, "results", emitter.frame));
    }
    if (plan.has(Stage.CLEAR_ERRNO)) {
      arguments.add(code.call(Frame.class, "callState", emitter.frame));
    }
    for (Lowering.Slot slot : plan.lowering().slots()) {
      addSlot(slot, encoded, buffer);
    }
    if (relay != null) {
      for (int i = 0; i < relay.fillers(); i++) {
        add(ValueLayout.JAVA_INT, Value.zero(int.class));
      }
      add(ValueLayout.ADDRESS, target);
      add(ValueLayout.JAVA_LONG, buffer);
    }
    for (int i = 0; i < plan.spareHolds(); i++) {
      add(ValueLayout.ADDRESS, code.call(Holds.class, "spare", emitter.frame, Value.ofInt(i)));
    }
    Value raw = call(link(relay == null ? layoutOf(result) : null));
    if (result instanceof Lowering.CarriedResult) {
      return code.convert(raw, Types.carrier(resultType));
    }
    if (result instanceof Lowering.PieceResult piece) {
      emitter.store(emitter.all(), buffer.plus(piece.offset()), raw);
    }
    return linkerAllocates ? code.call(Memory.class, "addressOf", raw) : buffer;
  }

  @SuppressWarnings("IfChainToSwitch") // A pattern switch spins a class at start-up.
  private void addSlot(Lowering.Slot slot, Value[] encoded, Value resultBuffer) {
    if (slot instanceof Lowering.Carried carried) {
      CallPlan.Argument argument = plan.arguments().get(carried.parameter());
      Value value = encoded[carried.parameter()];
      if (argument.passing() == Passing.CARRIED) {
        add(carried.layout(), emitter.widened(argument.type(), value, carried.layout().carrier()));
      } else {
        add(ValueLayout.ADDRESS, value);
      }
    } else if (slot instanceof Lowering.Piece piece) {
      add(
          piece.layout(),
          emitter.load(
              piece.layout().carrier(),
              emitter.all(),
              encoded[piece.parameter()].plus(piece.offset())));
    } else if (slot instanceof Lowering.Block block) {
      add(
          block.layout(),
          code.call(
              Scratch.class,
              "slice",
              emitter.frame,
              encoded[block.parameter()],
              Value.of(block.layout().byteSize())));
    } else if (slot instanceof Lowering.Copy copy) {
      add(copy.layout(), encoded[copy.parameter()]);
    } else if (slot instanceof Lowering.Filler filler) {
      add(filler.layout(), Value.zero(filler.layout().carrier()));
    } else {
      add(slot.layout(), resultBuffer);
    }
  }

  private void add(MemoryLayout layout, Value value) {
    layouts.add(layout);
    arguments.add(value);
  }

  @SuppressWarnings("restricted")
  private MethodHandle link(@Nullable MemoryLayout result) {
    List<Linker.Option> options = new ArrayList<>();
    if (plan.lowering().firstVariadicSlot().isPresent()) {
      options.add(Linker.Option.firstVariadicArg(plan.lowering().firstVariadicSlot().getAsInt()));
    }
    if (plan.has(Stage.CLEAR_ERRNO)) {
      options.add(Linker.Option.captureCallState("errno"));
    }
    if (plan.isCritical()) {
      options.add(Linker.Option.critical(true));
    }
    return Linker.nativeLinker()
        .downcallHandle(descriptor(result, layouts), options.toArray(new Linker.Option[0]));
  }

  private Value call(MethodHandle downcall) {
    if (plan.isCritical() && plan.has(Stage.HOLD)) {
      emitter.at(place, () -> code.call(Frame.class, "refuseCallbacks", emitter.frame));
    }
    Value raw;
    if (plan.has(Stage.HOLD)) {
      Class<?> rawType = downcall.type().returnType();
      Value.Local either = code.variable(rawType == void.class ? Object.class : rawType);
      code.ifPresent(
          code.call(Holds.class, "exceed", emitter.frame, Value.ofInt(plan.spareHolds())),
          () -> code.set(either, callHolding(downcall)),
          () -> code.set(either, callDirectly(downcall)));
      raw = either;
    } else {
      raw = callDirectly(downcall);
    }
    if (plan.has(Stage.CLEAR_ERRNO)) {
      code.call(Errnos.class, "keep", emitter.frame);
    }
    return raw;
  }

  private Value callDirectly(MethodHandle downcall) {
    if (plan.has(Stage.CLEAR_ERRNO)) {
      code.call(Errnos.class, "clear", emitter.frame);
    }
    return code.invoke(downcall, arguments.toArray(new Value[0]));
  }

  private Value callHolding(MethodHandle downcall) {
    Value boxed = code.newArray(Object[].class, Value.ofInt(arguments.size()));
    for (int i = 0; i < arguments.size(); i++) {
      code.setElement(boxed, Object[].class, Value.ofInt(i), arguments.get(i));
    }
    return code.call(
        Holds.class,
        "around",
        emitter.frame,
        code.constant(MethodHandle.class, downcall),
        boxed,
        Value.ofBoolean(plan.has(Stage.CLEAR_ERRNO)));
  }
}
