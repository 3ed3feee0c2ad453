package muffin.core.compiler;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.Objects;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.core.bytecode.ClassMaker;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Value;
import muffin.core.plan.CallPlan;
import muffin.core.plan.CallPlan.Passing;
import muffin.core.plan.CallPlan.Stage;
import muffin.core.plan.Types;
import muffin.core.runtime.Counts;
import muffin.core.runtime.Errnos;
import muffin.core.runtime.Frame;
import muffin.core.runtime.FunctionAddress;
import muffin.core.runtime.Memory;
import muffin.core.runtime.Owner;
import muffin.core.runtime.Pending;
import muffin.core.runtime.Pointers;
import muffin.core.runtime.StackRoom;

/** Emits a call plan's stages, in order, as one static method. */
final class DowncallCompiler {
  private final CallPlan plan;
  private final Callee callee;
  private final Emitter emitter;
  private final Code code;
  private final int firstArgument;

  /**
   * Each argument under its conversions, and as C gets it: a carrier, a segment or a buffer's
   * address.
   */
  private final Value[] leaves;

  private final Value[] encoded;

  private DowncallCompiler(CallPlan plan, Callee callee, Emitter emitter) {
    this.plan = plan;
    this.callee = callee;
    this.emitter = emitter;
    this.code = emitter.code;
    this.firstArgument = callee.address() == null ? 1 : 0;
    this.leaves = new Value[plan.arguments().size()];
    this.encoded = new Value[leaves.length];
  }

  static MethodHandle compile(CallPlan plan, Callee callee, MethodType type) {
    return ClassMaker.function(
        callee.place(),
        Pending.Call.class,
        type,
        code ->
            Emitter.finish(
                code,
                plan.has(Stage.OPEN_SCRATCH),
                emitter -> new DowncallCompiler(plan, callee, emitter).emit()));
  }

  private Value emit() {
    Value target = target();
    for (int i = 0; i < encoded.length; i++) {
      int index = i;
      encoded[i] = emitter.at(placeOf(i), type(i), argument(i).type(), () -> encode(index));
    }
    for (int i = 0; i < encoded.length; i++) {
      if (plan.arguments().get(i).passing() == Passing.IN_PLACE && isOutOnly(i)) {
        zeroInPlace(i);
      }
    }
    CType<?> result = plan.function().result();
    Value raw = new LinkerCall(plan, emitter, callee.place()).emit(target, encoded);
    if (!plan.has(Stage.OPEN_SCRATCH)) {
      // No callback runs during a critical call.
      if (!plan.isCritical()) {
        code.call(Pending.class, "rethrow");
      }
      return decode(result, raw);
    }
    code.call(Pending.class, "handTo", emitter.frame);
    if (plan.has(Stage.CHECK_FAILURE)) {
      Value failed =
          code.same(
              emitter.ordered(result, raw),
              Value.of(raw.type(), plan.function().failsWith().orElseThrow()));
      code.ifPresent(
          failed,
          () ->
              code.call(
                  Errnos.class, "fail", emitter.frame, code.constant(String.class, callee.place())),
          () -> freeLater(result, raw));
    } else {
      freeLater(result, raw);
    }
    copyBack();
    code.call(Frame.class, "rethrow", emitter.frame);
    if (plan.has(Stage.CHECK_STACK)) {
      code.call(StackRoom.class, "requireIfTight");
    }
    return decode(result, raw);
  }

  private Value target() {
    MemorySegment address = callee.address();
    if (address == null) {
      return emitter.at(
          callee.place(), () -> code.call(FunctionAddress.class, "callable", code.parameter(0)));
    }
    Value constant = code.constant(MemorySegment.class, address);
    return Pointers.isGlobal(address)
        ? constant
        : emitter.at(callee.place(), () -> code.call(Pointers.class, "symbol", constant));
  }

  private Value encode(int index) {
    CallPlan.Argument argument = plan.arguments().get(index);
    CType<?> type = argument.type();
    boolean kept = type.usage().isKept() && plan.has(Stage.OPEN_SCRATCH);
    if (kept) {
      code.call(Frame.class, "redirect", emitter.frame, code.constant(Owner.class, Owner.KEPT));
    }
    Value value =
        argument.passing() == Passing.AGGREGATE
            ? encodeAggregate(index)
            : encodeCarried(index, argument);
    if (kept) {
      code.call(Frame.class, "redirect", emitter.frame, Value.zero(Owner.class));
    }
    return value;
  }

  private Value encodeAggregate(int index) {
    CType<?> type = type(index);
    Value address =
        emitter.reserveAggregate(type, !Types.isDense(type) || type.size() % Integer.BYTES != 0);
    emitter.writer.write(type, argument(index), address, this::count);
    return address;
  }

  private Value encodeCarried(int index, CallPlan.Argument argument) {
    CType<?> leaf = Types.leaf(argument.type());
    Value value = emitter.writer.toLeaf(argument.type(), argument(index));
    leaves[index] = value;
    emitter.writer.checkCount(leaf, value, this::count);
    if (argument.passing() == Passing.SEGMENT) {
      boolean heapAllowed =
          plan.isCritical()
              && !argument.type().usage().isKept()
              && !Types.mayPoint(plan.function().result());
      return code.call(
          Pointers.class,
          heapAllowed ? "criticalArgument" : "argument",
          emitter.writer.segmentOf(leaf, value));
    }
    if (argument.passing() == Passing.IN_PLACE) {
      return code.call(Memory.class, "inPlace", value);
    }
    Value carrier = emitter.writer.leafToCarrier(leaf, value, this::count);
    for (int earlier : argument.aliases()) {
      share(index, earlier, carrier);
    }
    return carrier;
  }

  /** Once no argument can be refused, zeroes an array unless C is also to read it. */
  private void zeroInPlace(int index) {
    Value.Local isInput = code.variable(boolean.class);
    for (int i = 0; i < encoded.length; i++) {
      if (plan.arguments().get(i).passing() == Passing.IN_PLACE && !isOutOnly(i)) {
        code.ifPresent(
            code.same(leaves[index], leaves[i]), () -> code.set(isInput, Value.ofBoolean(true)));
      }
    }
    code.ifPresent(isInput, () -> {}, () -> code.call(Memory.class, "zeroAll", encoded[index]));
  }

  private boolean isOutOnly(int index) {
    return Types.leaf(type(index)).serde() instanceof Serde.Buffered<?> buffered
        && buffered.direction() == Serde.Direction.OUT;
  }

  /** Where one object is passed twice, C gets one copy twice. It is the one that has the input. */
  private void share(int index, int earlier, Value carrier) {
    boolean outOnly = isOutOnly(earlier);
    code.ifPresent(
        code.same(leaves[index], leaves[earlier]),
        () ->
            code.set(
                (Value.Local) (outOnly ? encoded[earlier] : carrier),
                outOnly ? carrier : encoded[earlier]));
  }

  /** Counts are read before what they count, so that they hold what C left. */
  private void copyBack() {
    for (boolean counted : new boolean[] {false, true}) {
      for (int i = 0; i < encoded.length; i++) {
        if (plan.arguments().get(i).copiesBack() && Types.isCounted(type(i)) == counted) {
          int index = i;
          code.ifPresent(
              leaves[i],
              () ->
                  code.guard(
                      () -> copyBack(index),
                      thrown ->
                          code.call(
                              Frame.class,
                              "fail",
                              emitter.frame,
                              emitter.placed(thrown, placeOf(index)))));
        }
      }
    }
  }

  private void copyBack(int index) {
    CType<?> leaf = Types.leaf(type(index));
    if (leaf.serde() instanceof Serde.Buffered<?> buffered) {
      Value length = code.length(leaves[index], leaf.javaType());
      if (leaf.usage().count().isPresent()) {
        length = code.call(Counts.class, "clamp", count(leaf.usage().count().get()), length);
      }
      emitter.arrays.read(
          buffered.element().type(),
          leaf.javaType(),
          leaves[index],
          length,
          emitter.all(),
          encoded[index]);
      return;
    }
    CType<?> held = Types.held(leaf);
    if (Types.deallocator(leaf).isPresent()) {
      freeLater(leaf, emitter.load(long.class, emitter.all(), encoded[index]));
    }
    emitter.set(
        held, leaves[index], emitter.reader.read(held, emitter.all(), encoded[index], this::count));
  }

  private void freeLater(CType<?> type, Value address) {
    Optional<String> name = Types.deallocator(type);
    if (name.isPresent()) {
      MemorySegment function = Objects.requireNonNull(callee.deallocators().get(name.get()));
      code.call(
          Frame.class,
          "freeLater",
          emitter.frame,
          code.constant(MemorySegment.class, function),
          address);
    }
  }

  private Value decode(CType<?> result, Value raw) {
    if (!plan.has(Stage.DECODE)) {
      return raw;
    }
    return emitter.at(
        callee.place() + ", result",
        result,
        long.class,
        () ->
            Types.isCarried(result)
                ? emitter.reader.fromCarrier(result, raw, this::count)
                : emitter.reader.read(result, emitter.all(), raw, this::count));
  }

  private Value count(Usage.Count count) {
    int index = ((Usage.ParameterCount) count).index();
    return emitter.countOf(type(index), argument(index));
  }

  private CType<?> type(int index) {
    return plan.arguments().get(index).type();
  }

  private Value argument(int index) {
    return code.parameter(firstArgument + index);
  }

  private String placeOf(int index) {
    return callee.place() + ", parameter " + (index + 1);
  }
}
