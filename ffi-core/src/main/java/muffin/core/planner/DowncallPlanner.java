package muffin.core.planner;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CallMapping;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.core.abi.Lowering;
import muffin.core.check.CopyBackCheck;
import muffin.core.check.FunctionCheck;
import muffin.core.check.JumpCheck;
import muffin.core.plan.Plan;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;
import muffin.core.runtime.Callee;
import muffin.core.runtime.Owner;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Plans a call from Java to C. A step that the call does not need is absent. */
public final class DowncallPlanner implements Siblings {
  /** The name under which the {@link Callee} is given. */
  public static final String CALLEE = "callee";

  /** The name of a relay that can unwind, before the bytes of arguments on the stack. */
  public static final String UNWINDING = "unwinding ";

  /**
   * Where a plan finds the function to call. A {@link Callee} is given, unless it is the first
   * parameter.
   */
  public enum Target {
    /** Its library is never unloaded. */
    PERMANENT,
    /** Its library is held. */
    UNLOADABLE,
    /** The plan's first parameter is a {@link FunctionAddress}. */
    POINTER
  }

  private final CFunction function;
  private final Lowering lowering;
  private final String name;
  private final Target target;
  private final Steps steps;
  private final Site result;
  private final List<Argument> arguments = new ArrayList<>();
  private final LinkerCall call;
  private final @Nullable MappingSteps mapped;
  private Value callee = Steps.given(Callee.class, CALLEE);

  /** C's result: a carrier, or the address of its buffer. */
  private Value raw = Value.NONE;

  private DowncallPlanner(
      CFunction function, Lowering lowering, String name, Target target, MethodType type) {
    this.function = function;
    this.lowering = lowering;
    this.name = name;
    this.target = target;
    this.steps = new Steps(name, type);
    this.result = Site.result(function);
    this.call = new LinkerCall(function, lowering, steps, name, arguments);
    CallMapping mapping = function.mapping().orElse(null);
    this.mapped = mapping == null ? null : new MappingSteps(steps, mapping, name, firstArgument());
  }

  private int firstArgument() {
    return (target == Target.POINTER || isCalleePassed()) ? 1 : 0;
  }

  private boolean isCalleePassed() {
    return steps.type().parameterCount() > 0 && steps.type().parameterType(0) == Callee.class;
  }

  private void findArguments() {
    if (isCalleePassed()) {
      callee = steps.parameter(0);
    } else if (target == Target.POINTER) {
      steps.at(name);
      callee = steps.end(steps.run(Routine.CALLEE_OF, steps.parameter(0)));
    }
    if (mapped != null) {
      mapped.before(callee);
    }
    // A pointer into a Java array is stale as soon as the call ends, so then arrays are copied.
    boolean inPlace = isCritical() && !HoldSteps.readsPointers(function);

    for (int i = 0; i < function.parameters().size(); i++) {
      Value value = mapped == null ? steps.parameter(firstArgument() + i) : mapped.parameter(i);
      arguments.add(
          new Argument(
              Site.parameter(function, i),
              Argument.placeOf(name, function, i),
              value,
              inPlace,
              Argument.isWords(function, lowering, i)));
    }
  }

  /**
   * Plans a function that has passed {@link FunctionCheck}.
   *
   * @param name what messages call it, such as {@code Zlib.deflate}
   * @param type what Java passes and expects, with every reference as {@code Object}
   */
  public static Plan plan(
      CFunction function, Lowering lowering, String name, Target target, MethodType type) {
    return new DowncallPlanner(function, lowering, name, target, type).plan();
  }

  private Plan plan() {
    Value.Variable value = steps.variable(steps.type().returnType());
    findArguments();
    HoldSteps holds = new HoldSteps(steps, function, arguments, target != Target.PERMANENT);
    holds.begin(needsFrame());
    Value address = address(holds);
    Aliases aliases = new Aliases(steps, arguments);
    // A length is known once its argument is converted.
    for (boolean isLength : new boolean[] {false, true}) {
      for (int i = 0; i < arguments.size(); i++) {
        if (Argument.isLength(function, i) == isLength) {
          steps.at(arguments.get(i).place);
          encode(arguments.get(i), aliases, holds);
          holds.hold(arguments.get(i));
          steps.end();
        }
      }
    }
    aliases.share();
    int spares = holds.ifAllAreHeld(FunctionCheck.spareWords(function, lowering));
    aliases.zeroInPlace(arguments);
    if (holds.takesSegments) {
      SegmentSteps.noteOtherWrites(steps, holds, arguments, allowsHeap());
    }
    raw = call.plan(address, target != Target.PERMANENT, spares);
    holds.afterCall();
    if (steps.hasFrame()) {
      settle(holds);
    } else {
      settleIfOpen(holds.frameIfAny());
    }
    holds.beforeDecoding();
    steps.set(value, mapped == null ? readResult(0) : mapped.after(this));
    if (givesOwnedHandle()) {
      steps.run(Routine.HAND_OVER, steps.frame);
    }
    holds.end();
    if (mapped != null) {
      mapped.end(holds.repeats());
    }
    holds.repeatIfUnheld();
    return steps.finish(value);
  }

  @Override
  public Value count(Usage.Count count) {
    int index = ((Usage.ParameterCount) count).index();
    Argument holder = arguments.get(index);
    return Argument.isLength(function, index)
        ? holder.value
        : steps.countOf(holder.site, holder.value);
  }

  private Value address(HoldSteps holds) {
    if (target == Target.PERMANENT) {
      return steps.run(Routine.TARGET, callee);
    }
    steps.at(name);

    Value symbol = steps.run(Routine.SYMBOL, steps.run(Routine.TARGET, callee));
    holds.holdLibrary(symbol);
    return steps.end(symbol);
  }

  private void encode(Argument argument, Aliases aliases, HoldSteps holds) {
    CType<?> type = argument.type();
    boolean kept = type.usage().isKept() && steps.hasFrame();
    if (kept) {
      steps.run(
          Routine.REDIRECT,
          steps.frame,
          new Value.Field(Owner.class, Owner.Refusing.class, "KEPT"));
    }
    if (argument.passing == Argument.Passing.OUT) {
      argument.encoded = steps.writer.emptyCell(argument.leaf.inner().type());
    } else if (argument.passing == Argument.Passing.WORDS) {
      argument.words.addAll(steps.writer.toWords(argument.site, argument.value));
    } else if (argument.passing == Argument.Passing.AGGREGATE) {
      argument.encoded =
          steps.reserveAggregate(type, !Types.isDense(type) || type.size() % Integer.BYTES != 0);
      steps.writer.write(argument.site, argument.value, argument.encoded, this);
    } else {
      argument.converted = steps.writer.toLeaf(argument.site, argument.value);
      Value.Variable length = lengthOf(argument);
      if (length.type() == void.class) {
        steps.writer.checkCount(argument.leaf, argument.converted, this);
      } else {
        steps.writer.measure(argument.leaf, argument.converted, length);
      }
      checkReachesCaller(argument);
      argument.encoded = carried(argument, aliases, holds);
      if (length.type() != void.class) {
        steps.writer.takeToldCount(argument.leaf, argument.converted, length);
      }
    }
    if (kept) {
      steps.run(Routine.REDIRECT, steps.frame, Value.zero(Owner.class));
    }
  }

  /** The variable for an argument's length, if C is told that. */
  private Value.Variable lengthOf(Argument argument) {
    return argument.type().usage().count().orElse(null) instanceof Usage.ParameterCount count
            && Argument.isLength(function, count.index())
        ? (Value.Variable) arguments.get(count.index()).value
        : Value.NONE;
  }

  private Value carried(Argument argument, Aliases aliases, HoldSteps holds) {
    if (argument.passing == Argument.Passing.SEGMENT) {
      return SegmentSteps.plan(steps, holds, argument, this, allowsHeap());
    }
    if (argument.passing == Argument.Passing.HANDLE) {
      return holds.holdHandle(argument.converted);
    }
    return argument.passing == Argument.Passing.IN_PLACE
        ? steps.run(Routine.IN_PLACE, argument.converted)
        : steps.writer.leafToCarrier(
            argument.leaf, argument.converted, this, aliases.alignment(argument));
  }

  /** {@link CopyBackCheck} tries a conversion on one value only, and may learn nothing. */
  private void checkReachesCaller(Argument argument) {
    if (Types.copiesBack(argument.type()) && argument.site.serde() instanceof Serde.Mapped<?>) {
      steps.ifSame(argument.converted, steps.writer.toLeaf(argument.site, argument.value));
      steps.otherwise();
      steps.raise(steps.run(Routine.BAD_ARGUMENT, Value.of(CopyBackCheck.LOST)));
      steps.end();
    }
  }

  /** Copies back and frees what C left, and only then throws what went wrong meanwhile. */
  private void settle(HoldSteps holds) {
    boolean unwinds = JumpCheck.unwinds(function);
    Value wasUnwound = unwinds ? steps.run(Routine.WAS_UNWOUND) : Value.NONE;
    steps.run(Routine.TAKE_PENDING, steps.frame);
    if (unwinds) {
      steps.ifAbsent(wasUnwound);
      checkResult();
      steps.end();
    } else {
      checkResult();
    }
    for (int i = 0; i < arguments.size(); i++) {
      Argument out = arguments.get(i);
      if (mapped != null && out.passing == Argument.Passing.OUT) {
        freeHeld(out, mapped.givesOut(i));
      }
    }
    // Counts are read before what they count, so that they hold what C left.
    for (boolean counted : new boolean[] {false, true}) {
      for (Argument argument : arguments) {
        if (argument.copiesBack() && Types.isCounted(argument.type()) == counted) {
          steps.ifPresent(argument.converted);
          steps.attempt();
          copyBack(argument);
          Value placed = steps.run(Routine.PLACED, steps.rescue(), Value.of(argument.place));
          if (mapped == null || !mapped.postpone(placed)) {
            steps.run(Routine.DEFER_FAILURE, steps.frame, placed);
          }
          steps.end();
          steps.end();
        }
      }
    }
    if (mayHaveAftermath(holds)) {
      steps.run(Routine.AFTER_CALL, steps.frame);
    }
    steps.run(Routine.THROW_DEFERRED, steps.frame);
    if (LinkerCall.copies(arguments, Serde.FunctionPointer.class)) {
      // A callback may have been turned away for want of stack.
      steps.run(Routine.CHECK_STACK);
    }
  }

  /** The same for a call that has a frame only if an argument was on the heap. */
  private void settleIfOpen(Value frame) {
    if (frame instanceof Value.Variable) {
      steps.ifPresent(frame);
      steps.run(Routine.TAKE_PENDING, frame);
      steps.run(Routine.AFTER_CALL, frame);
      steps.run(Routine.THROW_DEFERRED, frame);
      steps.end();
    }
    if (!isCritical()) {
      steps.run(Routine.THROW_PENDING);
    }
  }

  private void checkResult() {
    if (function.failsWith().isPresent()) {
      steps.ifSame(
          steps.ordered(result.type(), raw),
          new Value.Literal(raw.type(), function.failsWith().getAsLong()));
      steps.run(
          FunctionCheck.capturesLastError(function)
              ? Routine.FAIL_WITH_LAST_ERROR
              : Routine.FAIL_WITH_ERRNO,
          steps.frame,
          Value.of(name));
      steps.otherwise();
      freeResult();
      steps.end();
    } else {
      freeResult();
    }
  }

  private void copyBack(Argument argument) {
    Site leaf = argument.leaf;
    if (leaf.serde() instanceof Serde.Buffered<?>) {
      Value length = steps.run(Routine.LENGTH, argument.converted);
      Optional<Usage.Count> count = leaf.type().usage().count();
      if (count.isPresent()) {
        length = steps.run(Routine.CLAMP, count(count.get()), length);
      }
      steps.reader.handles = Routine.HANDLE_BACK;
      steps.arrays.read(leaf, argument.converted, length, Value.ALL, argument.encoded);
      steps.reader.handles = Routine.HANDLE_FROM_C;
      return;
    }
    freeHeld(argument, true);
    steps.setRef(leaf, argument.converted, readHeld(argument));
  }

  private void freeResult() {
    List<CType<?>> types = Types.results(function);
    for (int i = 0; i < types.size(); i++) {
      freeOnExit(
          types.get(i),
          raw,
          mapped == null || (!Types.isVoid(types.get(i)) && mapped.givesResult(i)));
    }
  }

  private void freeHeld(Argument cell, boolean isForCaller) {
    if (Types.deallocator(cell.leaf.type()).isPresent()) {
      freeOnExit(cell.leaf.type(), steps.load(long.class, Value.ALL, cell.encoded), isForCaller);
    }
  }

  /** An owned handle is freed only if the caller does not get it. */
  private void freeOnExit(CType<?> type, Value address, boolean isForCaller) {
    Optional<String> deallocator = Types.deallocator(type);
    if (deallocator.isEmpty()) {
      return;
    }
    Value free = steps.run(Routine.DEALLOCATOR, callee, Value.of(deallocator.get()));
    if (isOwnedHandle(type)) {
      steps.run(Routine.OWN_HANDLE, steps.frame, free, address, Value.ofBoolean(isForCaller));
    } else {
      steps.run(Routine.FREE_ON_EXIT, steps.frame, free, address);
    }
  }

  /** What C left in a {@code Ref}'s or an out parameter's cell. */
  private Value readHeld(Argument cell) {
    CType<?> type = cell.leaf.type();
    if (isOwnedHandle(type) || Types.givesInput(type)) {
      steps.reader.handles = isOwnedHandle(type) ? Routine.OWNED_FROM_C : Routine.HANDLE_BACK;
    }
    Value value = steps.reader.read(cell.leaf.inner(), Value.ALL, cell.encoded, this);
    steps.reader.handles = Routine.HANDLE_FROM_C;
    return value;
  }

  Value readOut(int index, boolean isResult) {
    steps.at(isResult ? name + ", result" : arguments.get(index).place);
    return steps.end(readHeld(arguments.get(index)));
  }

  Value readResult(int reading) {
    Site site = Site.result(function, reading);
    if (Types.isVoid(site.type())) {
      return raw;
    }
    steps.at(name + ", result");
    if (call.givesWords) {
      return steps.end(steps.reader.fromWords(site, call.words));
    }
    steps.reader.handles =
        isOwnedHandle(site.type()) ? Routine.OWNED_FROM_C : Routine.HANDLE_FROM_C;
    Value value =
        Types.isCarried(site.type())
            ? steps.reader.fromCarrier(site, raw, this)
            : steps.reader.read(site, Value.ALL, raw, this);
    steps.reader.handles = Routine.HANDLE_FROM_C;
    return steps.end(value);
  }

  private static boolean isOwnedHandle(CType<?> type) {
    if (Types.deallocator(type).isEmpty()) {
      return false;
    }
    Serde<?> serde = Types.leaf(type).serde();
    return (serde instanceof Serde.Cell<?> cell ? Types.leaf(cell.target()).serde() : serde)
        instanceof Serde.HeldHandle<?>;
  }

  private boolean givesOwnedHandle() {
    for (int i = -Types.results(function).size(); i < arguments.size(); i++) {
      if (isOwnedHandle(i < 0 ? Types.results(function).get(~i) : arguments.get(i).type())) {
        return true;
      }
    }
    return false;
  }

  /** Whether an argument may be a copy of the heap, be consumed, or have a provider's action. */
  private boolean mayHaveAftermath(HoldSteps holds) {
    return holds.takesSegments
        || LinkerCall.copies(arguments, Serde.BehindPointer.class)
        || LinkerCall.copies(arguments, Serde.InMemory.class);
  }

  private boolean allowsHeap() {
    return isCritical() && !Types.mayPoint(result.type());
  }

  private boolean needsFrame() {
    for (Argument argument : arguments) {
      if (argument.isCopied() || argument.passing == Argument.Passing.OUT) {
        return true;
      }
    }
    for (CType<?> type : Types.results(function)) {
      if (!Types.isVoid(type)
          && !call.givesWords
          && (!Types.isCarried(type)
              || Types.needsFrameToRead(type)
              || type.usage().deallocator().isPresent())) {
        return true;
      }
    }
    return call.needsFrame();
  }

  private boolean isCritical() {
    return function.traits().contains(CFunction.Trait.CRITICAL);
  }
}
