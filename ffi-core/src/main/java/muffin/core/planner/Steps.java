package muffin.core.planner;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ScalarShape;
import muffin.core.plan.PlanBuilder;
import muffin.core.plan.Routine;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import muffin.core.runtime.CallbackSlot;
import muffin.core.runtime.Frame;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** One plan that is being written, its frame, and the steps that reading and writing share. */
final class Steps extends PlanBuilder {
  final ValueWriter writer = new ValueWriter(this);
  final ValueReader reader = new ValueReader(this);
  final ArraySteps arrays = new ArraySteps(this);

  /** The frame, which is null where nothing needs one. */
  Value frame = Value.zero(Frame.class);

  /** The slot of the callback whose arguments are read here, if any. */
  @Nullable Value slot;

  Steps(String name, MethodType type) {
    super(name, type);
  }

  static Value given(Class<?> type, String name) {
    return new Value.Symbol(type, SymbolKind.GIVEN, name);
  }

  boolean hasFrame() {
    return frame instanceof Value.Variable;
  }

  /** Takes a frame, if one is needed, until {@link #closeFrame}. */
  void openFrame(boolean isNeeded) {
    if (isNeeded) {
      frame = run(Routine.OPEN_FRAME);
      attempt();
    }
  }

  void closeFrame() {
    if (hasFrame()) {
      onExit();
      run(Routine.CLOSE_FRAME, frame);
      end();
      frame = Value.zero(Frame.class);
    }
  }

  Value slotOrNull() {
    return slot == null ? Value.zero(CallbackSlot.class) : slot;
  }

  /** If the JDK's arenas are not held for long enough, runs the whole plan with them held. */
  void leaveIfUnheld(Value segments) {
    ifPresent(segments);
    Value self = new Value.Symbol(MethodHandle.class, SymbolKind.SELF, "");
    leave(run(Routine.REPEAT_HOLDING, segments, self, boxed(parameters())));
    end();
  }

  Value load(Class<?> carrier, Value segment, Value offset) {
    return run(Routine.LOAD, carrier, segment, offset);
  }

  void store(Value segment, Value offset, Value carrier) {
    run(Routine.STORE, carrier.type(), segment, offset, carrier);
  }

  /** Scratch that lives until the frame closes. */
  Value reserve(Value size, long alignment, boolean zeroed) {
    return run(zeroed ? Routine.RESERVE_ZEROED : Routine.RESERVE, frame, size, Value.of(alignment));
  }

  /** Memory for what a value points to, which may have to outlive the frame. */
  Value allocate(Value size, long alignment, boolean zeroed) {
    Value address = run(Routine.ALLOCATE, frame, size, Value.of(alignment));
    if (zeroed) {
      run(Routine.ZERO, address, size);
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
    return Types.isSwapped(type) ? run(Routine.SWAP, carrier.type(), carrier) : carrier;
  }

  /** A carrier in a wider primitive, extended as its C type is. */
  Value widened(CType<?> type, Value carrier, Class<?> to) {
    boolean unsigned =
        type.shape() instanceof ScalarShape scalar && scalar.kind() == ScalarShape.Kind.UNSIGNED;
    if (unsigned && carrier.type() != to && type.size() < Long.BYTES) {
      Value bits = Value.ofInt((int) type.size() * Byte.SIZE);
      return convert(run(Routine.ZERO_EXTEND, carrier, bits), to);
    }
    return convert(carrier, to);
  }

  /** The number that an integer, or a {@code Ref} to one, stands for. */
  Value countOf(Site site, Value value) {
    Site leaf = site.leaf();
    Value leafValue = writer.toLeaf(site, value);
    if (!(leaf.serde() instanceof Serde.Cell<?>)) {
      return widened(site.type(), convert(leafValue, Types.carrier(site.type())), long.class);
    }
    Value.Variable count = variable(long.class);
    ifPresent(run(Routine.HAS_VALUE, leafValue));
    set(count, countOf(leaf.inner(), getRef(leaf, leafValue)));
    return end(count);
  }

  /** What a {@code Ref} holds, unboxed where it can be. */
  Value getRef(Site cell, Value ref) {
    return run(Routine.GET_REF, numberIn(cell), ref);
  }

  void setRef(Site cell, Value ref, Value value) {
    run(Routine.SET_REF, numberIn(cell), ref, value);
  }

  /** The value of a struct's member. */
  Value getMember(Site struct, int index, Value value) {
    return invoke(
        struct.member(index).handle(SymbolKind.GETTER),
        struct.parts().get(index).getter().type(),
        value);
  }

  /** Steps behind a pointer count towards the limit on depth, if they may lead to more. */
  void depth(Routine change, Site target) {
    if (Types.needsFrameToRead(target.type())) {
      run(change, frame);
    }
  }

  /** Tells a provider's serde its count, if it has one. */
  void lendCount(Site leaf, Siblings siblings) {
    Optional<Usage.Count> count = leaf.type().usage().count();
    if (count.isPresent()) {
      run(Routine.LEND_COUNT, frame, siblings.count(count.get()));
    }
  }

  /** The values in a new {@code Object[]}. */
  Value boxed(Value... values) {
    Value array = run(Routine.NEW_ARRAY, Value.zero(Class.class), Value.ofInt(values.length));
    for (int i = 0; i < values.length; i++) {
      setElement(array, Object[].class, Value.ofInt(i), values[i]);
    }
    return array;
  }

  private static Class<?> numberIn(Site cell) {
    Class<?> held = cell.inner().type().javaType();
    return held.isPrimitive() && held != boolean.class && held != char.class ? held : Object.class;
  }
}
