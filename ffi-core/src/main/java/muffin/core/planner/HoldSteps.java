package muffin.core.planner;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;
import muffin.core.runtime.Frame;
import muffin.core.runtime.HandleState;
import muffin.core.runtime.Hold;
import muffin.core.type.Types;

/**
 * The holds of a downcall. It holds its library and each segment and handle that it is given, from
 * before that is used until the result is decoded. One that lies inside an argument is held by the
 * frame.
 */
final class HoldSteps {
  private static final int SPARES = 2;

  private final Steps steps;
  private final List<Argument> arguments;

  /** Whether C's memory is read, or its code run, after C has returned. */
  private final boolean follows;

  /** Whether a pointer into an argument can come back, or reach a callback. */
  private final boolean returnsPointers;

  /** For each thing that is held: the hold, and then its segment. */
  private final List<Value.Variable> held = new ArrayList<>();

  private int taken;

  private final List<Value.Variable> handles = new ArrayList<>();
  private int handlesTaken;

  /** Whether an argument is memory, which may turn out to be on the heap. */
  boolean takesSegments;

  /** A frame that is opened only if an argument turns out to need one. */
  private Value.Variable lateFrame = Value.NONE;

  /** The segments of arenas that the linker would not hold for long enough. */
  private Value.Variable unheld = Value.NONE;

  HoldSteps(Steps steps, CFunction function, List<Argument> arguments, boolean holdsLibrary) {
    this.steps = steps;
    this.arguments = arguments;
    boolean reads = false;
    boolean gives = LinkerCall.copies(arguments, Serde.FunctionPointer.class);
    for (CType<?> type : readBack(function)) {
      reads |= Types.mayFollow(type);
      gives |= Types.givesPointers(type);
    }
    int count = holdsLibrary ? 1 : 0;
    for (Argument argument : arguments) {
      count += argument.passing == Argument.Passing.SEGMENT ? 1 : 0;
      gives |= holdsPointers(argument);
      takesSegments |= argument.passing == Argument.Passing.SEGMENT;
      if (argument.passing == Argument.Passing.HANDLE) {
        handles.add(steps.variable(HandleState.class));
      }
    }
    for (int i = 0; i < count; i++) {
      held.add(steps.variable(Hold.class));
      held.add(steps.variable(MemorySegment.class));
    }
    this.follows = reads;
    this.returnsPointers = gives;
  }

  /** Whether the result, or what is copied back, has a pointer. */
  static boolean readsPointers(CFunction function) {
    for (CType<?> type : readBack(function)) {
      if (Types.mayPoint(type)) {
        return true;
      }
    }
    return false;
  }

  void begin(boolean needsFrame) {
    if (needsFrame && (nests() || (follows && !held.isEmpty()))) {
      unheld = steps.variable(List.class);
    }
    if (!needsFrame && (takesSegments || (returnsPointers && !held.isEmpty()))) {
      lateFrame = steps.variable(Frame.class);
    }
    if (!held.isEmpty() || !handles.isEmpty()) {
      steps.attempt();
    }
    steps.openFrame(needsFrame);
  }

  void holdLibrary(Value symbol) {
    hold(symbol, follows);
  }

  /** Holds a handle, and returns its address. */
  Value holdHandle(Value handle) {
    Value.Variable state = handles.get(handlesTaken++);
    steps.set(state, steps.run(Routine.HOLD_HANDLE, handle));
    return steps.run(Routine.HANDLE_ADDRESS, state);
  }

  /** The call's frame, which is opened here if it has none yet. */
  Value frameNow() {
    if (lateFrame.type() == void.class) {
      return steps.frame;
    }
    steps.set(lateFrame, steps.run(Routine.OPEN_FRAME_IF_NONE, lateFrame));
    return lateFrame;
  }

  /** The call's frame, which may be null. */
  Value frameIfAny() {
    return lateFrame.type() == void.class ? steps.frame : lateFrame;
  }

  /** Whether the plan may still be run once more, from the start: a value that is null if not. */
  Value repeats() {
    return unheld;
  }

  void hold(Argument argument) {
    if (argument.passing != Argument.Passing.SEGMENT) {
      return;
    }
    hold(argument.encoded, follows || returnsPointers);
    if (steps.hasFrame() && holdsPointers(argument)) {
      steps.ifPresent(argument.converted);
      steps.run(Routine.DISOWN_ON_EXIT, steps.frame, argument.converted);
      steps.end();
    }
  }

  /**
   * Opens the steps from the call on, and returns how many spare arguments the linker is to get.
   */
  int ifAllAreHeld(int spareWords) {
    if (unheld.type() == void.class) {
      return 0;
    }
    boolean isUsual =
        LinkerCall.copies(arguments, Serde.Segment.class)
            || LinkerCall.copies(arguments, Serde.Pointer.class);
    int spares = isUsual && spareWords >= 2 * SPARES ? SPARES : 0;
    steps.set(
        unheld,
        steps.run(
            Routine.UNHELD_ARENAS, steps.frame, Value.ofInt(spares), Value.ofBoolean(follows)));
    steps.ifAbsent(unheld);
    return spares;
  }

  /** C may have left pointers in the memory that it was given. */
  void afterCall() {
    for (Argument argument : arguments) {
      if (holdsPointers(argument)) {
        steps.ifPresent(argument.converted);
        steps.run(Routine.ADOPT_POINTERS, argument.converted, frameIfAny());
        steps.end();
      }
    }
  }

  void beforeDecoding() {
    if (lateFrame.type() != void.class) {
      steps.frame = lateFrame;
    }
  }

  void end() {
    if (unheld.type() != void.class) {
      steps.end();
    }
    if (lateFrame.type() == void.class) {
      steps.closeFrame();
    }
    if (!held.isEmpty() || !handles.isEmpty()) {
      steps.onExit();
      if (lateFrame.type() != void.class) {
        steps.run(Routine.CLOSE_FRAME_IF_OPEN, lateFrame);
      }
      for (int i = held.size() - 2; i >= 0; i -= 2) {
        steps.run(Routine.RELEASE, held.get(i), held.get(i + 1));
      }
      for (Value handle : handles) {
        steps.run(Routine.RELEASE_HANDLE, handle);
      }
      steps.end();
    }
  }

  void repeatIfUnheld() {
    if (unheld.type() != void.class) {
      steps.leaveIfUnheld(unheld);
    }
  }

  private void hold(Value segment, boolean mustBeKnown) {
    Value.Variable hold = held.get(taken++);
    steps.set(held.get(taken++), segment);
    steps.set(hold, steps.run(Routine.HOLD, segment));
    if (mustBeKnown && steps.hasFrame()) {
      steps.run(Routine.KNOW, steps.frame, segment, hold);
    } else if (mustBeKnown) {
      steps.set(lateFrame, steps.run(Routine.KNOW, lateFrame, segment, hold));
    }
  }

  /** Whether an argument may have a segment inside it. A provider's serde may write any. */
  private boolean nests() {
    return LinkerCall.copies(arguments, Serde.Segment.class)
        || LinkerCall.copies(arguments, Serde.Pointer.class)
        || LinkerCall.copies(arguments, Serde.FunctionPointer.class)
        || LinkerCall.copies(arguments, Serde.InMemory.class)
        || LinkerCall.copies(arguments, Serde.BehindPointer.class);
  }

  private static boolean holdsPointers(Argument argument) {
    return argument.leaf.serde() instanceof Serde.Pointer<?>
        && Types.mayPoint(argument.leaf.inner().type());
  }

  private static List<CType<?>> readBack(CFunction function) {
    List<CType<?>> types = new ArrayList<>(Types.results(function));
    for (CType<?> type : function.parameters()) {
      if (Types.copiesBack(type)) {
        types.add(Objects.requireNonNull(Types.inner(Types.leaf(type))));
      }
    }
    return types;
  }
}
