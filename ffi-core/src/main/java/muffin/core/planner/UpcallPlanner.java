package muffin.core.planner;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.core.abi.LinkerShape;
import muffin.core.abi.Lowering;
import muffin.core.plan.Plan;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;
import muffin.core.runtime.CallbackSlot;
import muffin.core.type.Types;

/** Plans the method that C enters for a callback. Nothing may be thrown out of it. */
public final class UpcallPlanner implements Siblings {
  /** The name of the given handle that takes the Java callback, and then its arguments. */
  public static final String INVOKER = "invoker";

  private final CFunction function;
  private final Lowering lowering;
  private final MethodType invoker;
  private final String name;
  private final Steps steps;
  private final Value slot;

  /** Each parameter as C gave it: a carrier, or the address of a buffer. */
  private final Value[] raw;

  /** Each parameter under its conversions, and in Java. */
  private final Value[] leaves;

  private final Value[] values;

  private UpcallPlanner(CFunction function, Lowering lowering, MethodType invoker, String name) {
    this.function = function;
    this.lowering = lowering;
    this.invoker = invoker;
    this.name = name;
    this.steps =
        new Steps(
            name, descriptor(lowering).toMethodType().insertParameterTypes(0, CallbackSlot.class));
    this.slot = steps.parameter(0);
    this.raw = new Value[function.parameters().size()];
    this.leaves = new Value[raw.length];
    this.values = new Value[raw.length];
    steps.slot = slot;
  }

  /** Plans a callback that has passed {@link FunctionCheck}. It takes its slot, then C's values. */
  public static Plan plan(CFunction function, Lowering lowering, MethodType invoker, String name) {
    return new UpcallPlanner(function, lowering, invoker, name).plan();
  }

  /** What the linker's stub passes and expects. */
  public static FunctionDescriptor descriptor(Lowering lowering) {
    List<MemoryLayout> layouts = new ArrayList<>();
    for (Lowering.Slot slot : lowering.slots()) {
      layouts.add(slot.layout());
    }
    return LinkerShape.descriptor(
        lowering.result() instanceof Lowering.AddressResult
            ? ValueLayout.JAVA_LONG
            : LinkerCall.layoutOf(lowering.result()),
        layouts);
  }

  private Plan plan() {
    // Where errno lies and what C left in it, which running Java may change.
    Value.Variable errnoAddress = steps.variable(long.class);
    Value.Variable errno = steps.variable(int.class);
    Value.Variable otherErrors = steps.variable(long.class);
    Value.Variable suspended = steps.variable(Object.class);
    steps.attempt();
    steps.set(otherErrors, steps.run(Routine.OTHER_ERRORS));
    steps.set(errnoAddress, steps.run(Routine.ERRNO_ADDRESS, slot));
    steps.set(errno, steps.run(Routine.ERRNO_AT, errnoAddress));
    Value callback = steps.run(Routine.CALLBACK, slot);
    steps.ifPresent(callback);
    steps.run(Routine.CHECK_STACK);
    steps.set(suspended, steps.run(Routine.SUSPEND_PENDING));
    steps.openFrame(needsFrame());
    Value result = run(callback, suspended);
    steps.closeFrame();
    steps.run(Routine.RESTORE_ERRNO, errnoAddress, errno, otherErrors);
    steps.leave(result);
    steps.end();
    steps.run(Routine.CALLED_TOO_LATE, slot);
    steps.run(Routine.RESTORE_ERRNO, errnoAddress, errno, otherErrors);

    Value thrown = steps.rescue();
    steps.attempt();
    steps.run(Routine.RESUME_PENDING, suspended);
    fail(thrown);
    steps.run(Routine.RESTORE_ERRNO, errnoAddress, errno, otherErrors);
    steps.rescue();
    steps.end();
    steps.end();
    return steps.finish(fallback());
  }

  private void fail(Value thrown) {
    Value ending = steps.parameter(lowering.slots().size());
    boolean tailCalls = function.traits().contains(CFunction.Trait.TAIL_CALLS);
    Value failure = thrown;
    if (tailCalls) {
      failure = steps.run(Routine.TAIL_CALL, slot, thrown, ending);
      steps.ifPresent(failure);
    }
    if (isNoReturn()) {
      steps.run(Routine.UNWIND, slot, failure, ending);
    } else {
      steps.run(Routine.CALLBACK_FAILED, slot, failure);
    }
    if (tailCalls) {
      steps.end();
    }
  }

  private boolean isNoReturn() {
    return function.traits().contains(CFunction.Trait.NO_RETURN);
  }

  @Override
  public Value count(Usage.Count count) {
    int index = ((Usage.ParameterCount) count).index();
    return steps.countOf(Site.parameter(function, index), values[index]);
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

  private Value run(Value callback, Value suspended) {
    for (CType<?> type : function.parameters()) {
      // Such code is the type's own, and does not know the slot.
      if (Types.givesPointers(type)
          && !Types.isBorrowed(Types.leaf(type).serde())
          && steps.hasFrame()) {
        steps.run(Routine.DECODE_FOR, steps.frame, slot);
      }
    }
    gather();
    Value[] before = new Value[raw.length];
    for (boolean counted : new boolean[] {false, true}) {
      for (int i = 0; i < raw.length; i++) {
        Site site = Site.parameter(function, i);
        if (Types.isCounted(site.type()) == counted) {
          steps.at(Argument.placeOf(name, function, i));
          values[i] = steps.end(decode(site, i));
          before[i] =
              Types.copiesBack(site.type()) ? steps.run(Routine.SNAPSHOT, leaves[i]) : Value.NONE;
        }
      }
    }
    Value[] operands = new Value[invoker.parameterCount()];
    operands[0] = callback;
    for (int i = 0; i < values.length; i++) {
      if (Argument.isJavas(function, i)) {
        operands[1 + Types.argumentAt(function, i)] = values[i];
      }
    }
    Value result = steps.invoke(Steps.given(MethodHandle.class, INVOKER), invoker, operands);
    if (isNoReturn()) {
      steps.run(Routine.RETURNED, slot);
    }
    steps.run(Routine.RESUME_PENDING, suspended);
    for (int i = 0; i < raw.length; i++) {
      Site site = Site.parameter(function, i);
      if (Types.copiesBack(site.type())) {
        steps.at(Argument.placeOf(name, function, i));
        writeBack(site.leaf(), i, before[i]);
        steps.end();
      }
    }
    if (Types.isVoid(function.result())) {
      return Value.NONE;
    }
    steps.at(name + ", result");
    return steps.end(encode(result));
  }

  /** Puts each aggregate together from its pieces. */
  @SuppressWarnings("IfChainToSwitch") // A pattern switch spins a class at start-up.
  private void gather() {
    for (int i = 0; i < raw.length; i++) {
      CType<?> type = function.parameters().get(i);
      raw[i] =
          Types.isCarried(type) ? Value.NONE : steps.reserveAggregate(type, !Types.isDense(type));
    }
    for (int i = 0; i < lowering.slots().size(); i++) {
      Lowering.Slot from = lowering.slots().get(i);
      Value value = steps.parameter(i + 1);
      if (from instanceof Lowering.Carried carried) {
        raw[carried.parameter()] =
            steps.convert(value, Types.carrier(function.parameters().get(carried.parameter())));
      } else if (from instanceof Lowering.Piece piece) {
        steps.store(Value.ALL, Value.plus(raw[piece.parameter()], piece.offset()), value);
      } else if (from instanceof Lowering.Block block) {
        Value size = Value.of(block.layout().byteSize());
        steps.run(Routine.COPY, value, Value.of(0), Value.ALL, raw[block.parameter()], size);
      } else if (from instanceof Lowering.Copy copy) {
        raw[copy.parameter()] = value;
      }
    }
  }

  private Value decode(Site site, int index) {
    if (!Types.copiesBack(site.type())) {
      return Types.isCarried(site.type())
          ? steps.reader.fromCarrier(site, raw[index], this)
          : steps.reader.read(site, Value.ALL, raw[index], this);
    }
    leaves[index] = steps.reader.fromCarrier(site.leaf(), raw[index], this);
    return steps.reader.fromNullableLeaf(site, leaves[index]);
  }

  private void writeBack(Site leaf, int index, Value before) {
    Value value = leaves[index];
    if (Types.direction(leaf.type()) == Serde.Direction.IN_OUT) {
      steps.ifPresent(steps.run(Routine.HAS_CHANGED, before, value));
    } else {
      boolean isRef = leaf.serde() instanceof Serde.Cell<?>;
      steps.ifPresent(isRef ? steps.run(Routine.HAS_VALUE, value) : value);
    }
    steps.run(Routine.REDIRECT, steps.frame, slot);
    CType<?> inner = leaf.inner().type();
    Value size;
    Value staged;
    if (leaf.serde() instanceof Serde.Buffered<?>) {
      Value length = steps.run(Routine.LENGTH, value);
      size = new Value.Sum(Value.of(0), length, inner.size());
      staged = steps.reserve(size, inner.alignment(), true);
      steps.arrays.write(leaf, value, length, staged);
    } else {
      size = Value.of(inner.size());
      staged = steps.reserve(size, inner.alignment(), true);
      steps.writer.write(leaf.inner(), steps.getRef(leaf, value), staged, this);
    }
    steps.run(Routine.COPY, Value.ALL, staged, Value.ALL, raw[index], size);
    steps.end();
  }

  private Value encode(Value value) {
    Site site = Site.result(function);
    CType<?> type = site.type();
    if (Types.needsFrameToWrite(type)) {
      steps.run(Routine.REDIRECT, steps.frame, slot);
    }
    Lowering.Result result = lowering.result();
    if (result instanceof Lowering.CarriedResult carried) {
      Value carrier = steps.writer.toCarrier(site, value, this);
      return steps.widened(type, carrier, carried.layout().carrier());
    }
    Value buffer = steps.reserveAggregate(type, true);
    steps.writer.write(site, value, buffer, this);
    if (result instanceof Lowering.PieceResult piece) {
      return steps.load(piece.layout().carrier(), Value.ALL, Value.plus(buffer, piece.offset()));
    }
    if (result instanceof Lowering.BlockResult block) {
      return steps.run(Routine.ON_HEAP, buffer, Value.of(block.layout().byteSize()));
    }
    if (result instanceof Lowering.AddressResult) {
      steps.run(Routine.COPY, Value.ALL, buffer, Value.ALL, resultAddress(), Value.of(type.size()));
      return resultAddress();
    }
    return Value.NONE;
  }

  /** What C gets when the callback throws, or is gone. */
  private Value fallback() {
    Lowering.Result result = lowering.result();
    CType<?> type = function.result();
    if (result instanceof Lowering.CarriedResult carried) {
      Value value = new Value.Literal(Types.carrier(type), function.onException().orElse(0));
      return steps.widened(type, steps.ordered(type, value), carried.layout().carrier());
    }
    if (result instanceof Lowering.BlockResult block) {
      // It is given, since nothing may be allocated here.
      return Steps.given(MemorySegment.class, "zeros " + block.layout().byteSize());
    }
    if (result instanceof Lowering.AddressResult) {
      steps.run(Routine.ZERO, resultAddress(), Value.of(type.size()));
      return resultAddress();
    }
    return Value.NONE;
  }

  private Value resultAddress() {
    int index = 0;
    while (!(lowering.slots().get(index) instanceof Lowering.ResultAddress)) {
      index++;
    }
    return steps.parameter(index + 1);
  }
}
