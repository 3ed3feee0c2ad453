package muffin.core.planner;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.api.CFunction;
import muffin.api.CType;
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

/** Plans a call from Java to C. A step that the call does not need is absent. */
public final class DowncallPlanner implements Siblings {
  /** The name under which the {@link Callee} is given. */
  public static final String CALLEE = "callee";

  /** Where a plan finds the function to call. */
  public enum Target {
    /** It is given, and never unloaded. */
    PERMANENT,
    /** It is given. */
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
  private Value callee = Steps.given(Callee.class, CALLEE);

  private DowncallPlanner(
      CFunction function, Lowering lowering, String name, Target target, MethodType type) {
    this.function = function;
    this.lowering = lowering;
    this.name = name;
    this.target = target;
    this.steps = new Steps(name, type);
    this.result = Site.result(function);
    // A pointer into a Java array is stale as soon as the call ends, so then arrays are copied.
    boolean inPlace = isCritical() && !HoldSteps.readsPointers(function);
    int first = target == Target.POINTER ? 1 : 0;
    for (int i = 0; i < function.parameters().size(); i++) {
      Site site = Site.parameter(function, i);
      arguments.add(
          new Argument(site, name + ", " + site.path(), steps.parameter(first + i), inPlace));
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
    HoldSteps holds = new HoldSteps(steps, function, arguments, target != Target.PERMANENT);
    holds.begin(needsFrame());
    Value address = address(holds);
    Aliases aliases = new Aliases(steps, arguments);
    for (Argument argument : arguments) {
      steps.at(argument.place);
      encode(argument, aliases);
      holds.hold(argument);
      steps.end();
    }
    aliases.share();
    int spares = holds.ifAllAreHeld(FunctionCheck.spareWords(function, lowering));
    aliases.zeroInPlace(arguments);
    Value raw = new LinkerCall(function, lowering, steps, name, arguments).plan(address, spares);
    holds.afterCall();
    if (steps.hasFrame()) {
      settle(raw);
    } else if (!isCritical()) {
      steps.run(Routine.THROW_PENDING);
    }
    holds.beforeDecoding();
    steps.set(value, decode(raw));
    holds.end();
    return steps.finish(value);
  }

  @Override
  public Value count(Usage.Count count) {
    Argument holder = arguments.get(((Usage.ParameterCount) count).index());
    return steps.countOf(holder.site, holder.value);
  }

  private Value address(HoldSteps holds) {
    if (target == Target.PERMANENT) {
      return steps.run(Routine.TARGET, callee);
    }
    steps.at(name);
    if (target == Target.POINTER) {
      callee = steps.run(Routine.CALLEE_OF, steps.parameter(0));
    }
    Value symbol = steps.run(Routine.SYMBOL, steps.run(Routine.TARGET, callee));
    holds.holdLibrary(symbol);
    return steps.end(symbol);
  }

  private void encode(Argument argument, Aliases aliases) {
    CType<?> type = argument.type();
    boolean kept = type.usage().isKept() && steps.hasFrame();
    if (kept) {
      steps.run(
          Routine.REDIRECT,
          steps.frame,
          new Value.Field(Owner.class, Owner.Refusing.class, "KEPT"));
    }
    if (argument.passing == Argument.Passing.AGGREGATE) {
      argument.encoded =
          steps.reserveAggregate(type, !Types.isDense(type) || type.size() % Integer.BYTES != 0);
      steps.writer.write(argument.site, argument.value, argument.encoded, this);
    } else {
      argument.converted = steps.writer.toLeaf(argument.site, argument.value);
      steps.writer.checkCount(argument.leaf, argument.converted, this);
      checkReachesCaller(argument);
      argument.encoded = carried(argument, aliases);
    }
    if (kept) {
      steps.run(Routine.REDIRECT, steps.frame, Value.zero(Owner.class));
    }
  }

  private Value carried(Argument argument, Aliases aliases) {
    if (argument.passing == Argument.Passing.SEGMENT) {
      boolean heapAllowed =
          isCritical() && !argument.type().usage().isKept() && !Types.mayPoint(result.type());
      return steps.run(
          heapAllowed ? Routine.CRITICAL_ARGUMENT : Routine.ARGUMENT,
          steps.writer.segmentOf(argument.leaf, argument.converted));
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
  private void settle(Value raw) {
    boolean unwinds = JumpCheck.unwinds(function);
    Value wasUnwound = unwinds ? steps.run(Routine.WAS_UNWOUND) : Value.NONE;
    steps.run(Routine.TAKE_PENDING, steps.frame);
    if (unwinds) {
      steps.ifAbsent(wasUnwound);
      checkResult(raw);
      steps.end();
    } else {
      checkResult(raw);
    }
    // Counts are read before what they count, so that they hold what C left.
    for (boolean counted : new boolean[] {false, true}) {
      for (Argument argument : arguments) {
        if (argument.copiesBack() && Types.isCounted(argument.type()) == counted) {
          steps.ifPresent(argument.converted);
          steps.attempt();
          copyBack(argument);
          Value placed = steps.run(Routine.PLACED, steps.rescue(), Value.of(argument.place));
          steps.run(Routine.DEFER_FAILURE, steps.frame, placed);
          steps.end();
          steps.end();
        }
      }
    }
    steps.run(Routine.THROW_DEFERRED, steps.frame);
    if (LinkerCall.copies(arguments, Serde.FunctionPointer.class)) {
      // A callback may have been turned away for want of stack.
      steps.run(Routine.CHECK_STACK);
    }
  }

  private void checkResult(Value raw) {
    if (function.failsWith().isPresent()) {
      steps.ifSame(
          steps.ordered(result.type(), raw),
          new Value.Literal(raw.type(), function.failsWith().getAsLong()));
      steps.run(Routine.FAIL_WITH_ERRNO, steps.frame, Value.of(name));
      steps.otherwise();
      freeOnExit(result.type(), raw);
      steps.end();
    } else {
      freeOnExit(result.type(), raw);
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
      steps.arrays.read(leaf, argument.converted, length, Value.ALL, argument.encoded);
      return;
    }
    if (Types.deallocator(leaf.type()).isPresent()) {
      freeOnExit(leaf.type(), steps.load(long.class, Value.ALL, argument.encoded));
    }
    steps.setRef(
        leaf,
        argument.converted,
        steps.reader.read(leaf.inner(), Value.ALL, argument.encoded, this));
  }

  private void freeOnExit(CType<?> type, Value address) {
    Optional<String> deallocator = Types.deallocator(type);
    if (deallocator.isPresent()) {
      Value free = steps.run(Routine.DEALLOCATOR, callee, Value.of(deallocator.get()));
      steps.run(Routine.FREE_ON_EXIT, steps.frame, free, address);
    }
  }

  private Value decode(Value raw) {
    if (Types.isVoid(result.type())) {
      return raw;
    }
    steps.at(name + ", result");
    return steps.end(
        Types.isCarried(result.type())
            ? steps.reader.fromCarrier(result, raw, this)
            : steps.reader.read(result, Value.ALL, raw, this));
  }

  private boolean needsFrame() {
    for (Argument argument : arguments) {
      if (argument.isCopied()) {
        return true;
      }
    }
    CType<?> type = result.type();
    return FunctionCheck.capturesErrno(function)
        || (!Types.isVoid(type)
            && (!Types.isCarried(type)
                || Types.needsFrameToRead(type)
                || type.usage().deallocator().isPresent()));
  }

  private boolean isCritical() {
    return function.traits().contains(CFunction.Trait.CRITICAL);
  }
}
