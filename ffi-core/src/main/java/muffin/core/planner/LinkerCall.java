package muffin.core.planner;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.abi.LinkerShape;
import muffin.core.abi.Lowering;
import muffin.core.abi.Relay;
import muffin.core.check.FunctionCheck;
import muffin.core.check.JumpCheck;
import muffin.core.plan.Routine;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** The call itself: from encoded arguments to the linker's slots, and back to a raw result. */
final class LinkerCall {

  private final CFunction function;
  private final Lowering lowering;
  private final Steps steps;
  private final String name;
  private final List<Argument> arguments;

  private final boolean isCritical;
  private final boolean linkerCapturesErrno;
  private final @Nullable Relay relay;

  /**
   * Whether the result is a few numbers, which are loaded into {@link #words} and need no frame.
   */
  final boolean givesWords;

  /** The members of such a result. */
  final List<Value> words = new ArrayList<>();

  /** What the linker's handle takes before C's arguments. */
  private final List<Value> leading = new ArrayList<>();

  private final List<MemoryLayout> layouts = new ArrayList<>();
  private final List<Value> slots = new ArrayList<>();

  LinkerCall(
      CFunction function, Lowering lowering, Steps steps, String name, List<Argument> arguments) {
    this.function = function;
    this.lowering = lowering;
    this.steps = steps;
    this.name = name;
    this.arguments = arguments;

    this.isCritical = function.traits().contains(CFunction.Trait.CRITICAL);
    boolean capturesErrno = FunctionCheck.capturesErrno(function);
    boolean onlyKeepsIt =
        function.failsWith().isEmpty() && !FunctionCheck.capturesLastError(function);
    this.relay =
        JumpCheck.unwinds(function) ? null : Relay.of(lowering, capturesErrno, onlyKeepsIt);
    this.linkerCapturesErrno = capturesErrno && (relay == null || !relay.keepsErrno());
    this.givesWords = isWords(function, relay);
  }

  /** Whether errno is to be left in the call's frame. */
  boolean needsFrame() {
    return linkerCapturesErrno || relay == Relay.ERRNO;
  }

  private static boolean isWords(CFunction function, @Nullable Relay relay) {
    if (relay == null
        || relay.keepsErrno()
        || function.mapping().isPresent()
        || !(Types.leaf(function.result()).serde() instanceof Serde.Struct<?> struct)) {
      return false;
    }
    for (Serde.Part part : struct.parts()) {
      if (!(part.type().serde() instanceof Serde.Scalar<?>)
          || !Types.isCarried(part.type())
          || part.member().declaration().isBitfield()) {
        return false;
      }
    }
    return true;
  }

  /** Whether the linker is given Muffin's own code to call. */
  private boolean isRelayed() {
    return relay != null || JumpCheck.unwinds(function);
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

  /** Whether anything that is copied with the arguments has a serde of that class. */
  static boolean copies(List<Argument> arguments, Class<?> serdeClass) {
    for (Argument argument : arguments) {
      if (argument.isCopied() && Types.copies(argument.type(), serdeClass)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the result's carrier, or the address of its buffer.
   *
   * @param holdsTarget whether the linker must hold the function's library
   * @param spares how many more arguments, which C ignores, have the linker hold nested segments
   */
  Value plan(Value target, boolean holdsTarget, int spares) {
    CType<?> type = function.result();
    Lowering.Result result = lowering.result();
    boolean unwinds = JumpCheck.unwinds(function);
    boolean isBlock = result instanceof Lowering.BlockResult;
    boolean linkerAllocates = isBlock && relay == null;
    Value buffer = Value.NONE;
    Value borrowed = Value.NONE;
    if (givesWords) {
      borrowed = steps.run(Routine.BORROW_FRAME);
      steps.attempt();
      buffer = steps.run(Routine.REGISTERS, borrowed);
    } else if (isBlock && relay != null) {
      buffer = steps.run(Routine.RESULT_BUFFER, steps.frame);
    } else if (!isBlock && !Types.isVoid(type) && !Types.isCarried(type)) {
      buffer = steps.reserveAggregate(type, !Types.isDense(type));
    }
    leading.add(isRelayed() ? relaySymbol() : target);
    if (linkerAllocates) {
      leading.add(steps.run(Routine.RESULT_ALLOCATOR, steps.frame));
    }
    if (linkerCapturesErrno) {
      leading.add(steps.run(Routine.CALL_STATE, steps.frame));
    }
    for (Lowering.Slot slot : lowering.slots()) {
      addSlot(slot, buffer);
    }
    if (unwinds) {
      // A callback that its gate turns away could not unwind.
      steps.run(Routine.REQUIRE_STACK);
    } else {
      refuseNoReturn();
    }
    refuseCallbacksIfCritical();
    if (isRelayed()) {
      addRelayed(holdsTarget ? target : steps.run(Routine.ADDRESS_OF, target), buffer);
    }
    for (int i = 0; i < spares; i++) {
      add(ValueLayout.ADDRESS, steps.run(Routine.SPARE, steps.frame, Value.ofInt(i)));
    }
    if (linkerCapturesErrno) {
      steps.run(Routine.CLEAR_ERRNO, steps.frame, target);
    }
    MemoryLayout returned =
        relay == Relay.ERRNO_IN_RESULT
            ? ValueLayout.JAVA_LONG
            : isBlock && relay != null ? null : layoutOf(result);
    if (!unwinds && lowering.firstVariadicSlot().isEmpty()) {
      returned = SharedShape.share(returned, layouts, slots);
    }
    Value raw = call(target, returned);
    if (givesWords) {
      for (Serde.Part part : ((Serde.Struct<?>) Types.leaf(type).serde()).parts()) {
        words.add(
            steps.load(
                Types.carrier(part.type()), Value.ALL, Value.plus(buffer, part.member().offset())));
      }
      steps.onExit();
      steps.run(Routine.GIVE_BACK_FRAME, borrowed);
      return steps.end(Value.NONE);
    }
    if (result instanceof Lowering.CarriedResult) {
      return steps.convert(raw, Types.carrier(type));
    }
    if (result instanceof Lowering.PieceResult piece) {
      steps.store(
          Value.ALL,
          Value.plus(buffer, piece.offset()),
          steps.convert(raw, piece.layout().carrier()));
    }
    return linkerAllocates ? steps.run(Routine.ADDRESS_OF, raw) : buffer;
  }

  private Value relaySymbol() {
    String which =
        relay != null
            ? Integer.toString(relay.index())
            : DowncallPlanner.UNWINDING + lowering.rest().stackBytes();
    return new Value.Symbol(MemorySegment.class, SymbolKind.RELAY, which);
  }

  /** Puts the function among its arguments, where the relay looks for it. */
  private void addRelayed(Value target, Value resultBuffer) {
    MemoryLayout ofTarget =
        target.type() == long.class ? ValueLayout.JAVA_LONG : ValueLayout.ADDRESS;
    if (relay == null) {
      for (int i = 0; i < lowering.rest().fillers(); i++) {
        add(ValueLayout.JAVA_LONG, Value.zero(long.class));
      }
      add(ofTarget, target);
      return;
    }
    int at = SharedShape.integersLast(layouts, slots) + Relay.INTEGERS_BEFORE;
    while (slots.size() < at) {
      add(ValueLayout.JAVA_LONG, Value.zero(long.class));
    }
    Value address =
        relay == Relay.ERRNO
            ? steps.run(Routine.ADDRESS_OF, steps.run(Routine.CALL_STATE, steps.frame))
            : resultBuffer;
    layouts.addAll(at, List.of(ofTarget, ValueLayout.JAVA_LONG));
    slots.addAll(at, List.of(target, address));
  }

  /**
   * In a struct, such a callback may be a retained one that C only stores, which bind cannot know.
   */
  private void refuseNoReturn() {
    for (Argument argument : arguments) {
      if (argument.isCopied()
          && Types.copies(
              argument.type(), Serde.FunctionPointer.class, CFunction.Trait.NO_RETURN)) {
        steps.at(name);
        steps.run(Routine.REFUSE_NO_RETURN, steps.frame);
        steps.end();
        return;
      }
    }
  }

  @SuppressWarnings("IfChainToSwitch") // A pattern switch spins a class at start-up.
  private void addSlot(Lowering.Slot slot, Value resultBuffer) {
    if (slot instanceof Lowering.Carried carried) {
      Argument argument = arguments.get(carried.parameter());
      ValueLayout layout = carried.layout();
      if (argument.passing != Argument.Passing.SEGMENT
          && argument.passing != Argument.Passing.IN_PLACE) {
        add(layout, steps.widened(argument.type(), argument.encoded, layout.carrier()));
      } else {
        add(ValueLayout.ADDRESS, argument.encoded);
      }
    } else if (slot instanceof Lowering.Piece piece) {
      Argument argument = arguments.get(piece.parameter());
      add(
          piece.layout(),
          argument.passing == Argument.Passing.WORDS
              ? argument.words.get((int) piece.offset() / Long.BYTES)
              : steps.load(
                  piece.layout().carrier(),
                  Value.ALL,
                  Value.plus(argument.encoded, piece.offset())));
    } else if (slot instanceof Lowering.Block block) {
      Value address = arguments.get(block.parameter()).encoded;
      Value size = Value.of(block.layout().byteSize());
      add(block.layout(), steps.run(Routine.SCRATCH_SEGMENT, steps.frame, address, size));
    } else if (slot instanceof Lowering.Copy copy) {
      add(copy.layout(), arguments.get(copy.parameter()).encoded);
    } else if (slot instanceof Lowering.Filler filler) {
      add(filler.layout(), Value.zero(filler.layout().carrier()));
    } else {
      add(slot.layout(), resultBuffer);
    }
  }

  private void add(MemoryLayout layout, Value value) {
    layouts.add(layout);
    slots.add(value);
  }

  private void refuseCallbacksIfCritical() {
    if (isCritical
        && (copies(arguments, Serde.InMemory.class)
            || copies(arguments, Serde.BehindPointer.class))) {
      steps.at(name);
      steps.run(Routine.REFUSE_CALLBACKS, steps.frame);
      steps.end();
    }
  }

  private Value call(Value target, @Nullable MemoryLayout result) {
    slots.addAll(0, leading);
    Value[] operands = slots.toArray(new Value[0]);
    Routine shared =
        linkerCapturesErrno
                || isCritical
                || lowering.firstVariadicSlot().isPresent()
                || JumpCheck.unwinds(function)
            ? null
            : SharedShape.routine(result, layouts);
    Class<?> returned = result == null ? void.class : carrierOf(result);
    Value raw =
        shared != null
            ? steps.run(shared, returned, operands)
            : steps.invoke(
                new Value.Symbol(MethodHandle.class, SymbolKind.DOWNCALL, shape(result)),
                handleType(returned),
                operands);
    if (relay == Relay.ERRNO_IN_RESULT) {
      steps.run(Routine.KEEP_RELAYED_ERRNO, raw);
    } else if (function.failsWith().isPresent()
        || function.traits().contains(CFunction.Trait.SETS_ERRNO)) {
      steps.run(Routine.KEEP_ERRNO, steps.frame, target);
    }
    if (FunctionCheck.capturesLastError(function)) {
      steps.run(Routine.KEEP_LAST_ERROR, steps.frame, target);
    }
    return raw;
  }

  private MethodType handleType(Class<?> returned) {
    Class<?>[] carriers = new Class<?>[slots.size()];
    for (int i = 0; i < carriers.length; i++) {
      carriers[i] =
          i < leading.size() ? leading.get(i).type() : carrierOf(layouts.get(i - leading.size()));
    }
    return MethodType.methodType(returned, carriers);
  }

  private static Class<?> carrierOf(MemoryLayout layout) {
    return layout instanceof ValueLayout value ? value.carrier() : MemorySegment.class;
  }

  private String shape(@Nullable MemoryLayout result) {
    OptionalInt variadic = lowering.firstVariadicSlot();
    return LinkerShape.of(result, layouts)
        + (linkerCapturesErrno ? LinkerShape.ERRNO : "")
        + (isCritical ? LinkerShape.CRITICAL : "")
        + (variadic.isPresent() ? LinkerShape.VARIADIC + variadic.getAsInt() : "");
  }
}
