package muffin.core.plan;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.abi.LinkerLimit;
import muffin.core.abi.Lowering;
import muffin.core.plan.CallPlan.Passing;
import muffin.core.plan.CallPlan.Stage;

/** Turns a function into a plan, or refuses it with every reason. */
public final class CallPlanner {
  private static final int SPARE_HOLDS = 2;

  private final FunctionCheck check;

  public CallPlanner(TypeCheck types) {
    this.check = new FunctionCheck(types);
  }

  /** The plan for calling C. */
  public CallPlan downcall(CFunction function) {
    check.downcall(function);
    Lowering lowering = FunctionCheck.lower(function, false);
    boolean inPlace =
        function.traits().contains(CFunction.Trait.CRITICAL) && !returnsPointers(function);
    Set<Stage> stages = EnumSet.of(Stage.CALL);
    List<CallPlan.Argument> arguments = new ArrayList<>();
    boolean scratch = false;
    boolean nestsSegments = false;
    for (CType<?> type : function.parameters()) {
      Passing passing = passing(type, inPlace);
      boolean copied =
          passing == Passing.AGGREGATE
              || (passing == Passing.CARRIED && Types.needsFrameToWrite(type));
      boolean copiesBack = copied && Types.copiesBack(type);
      arguments.add(
          new CallPlan.Argument(
              type, passing, copiesBack, copiesBack ? aliases(type, arguments) : List.of()));
      stages.add(Stage.ENCODE);
      if (copiesBack) {
        stages.add(Stage.COPY_BACK);
      }
      if (copied) {
        scratch = true;
        boolean callsBack = Types.copies(type, Serde.FunctionPointer.class);
        if (callsBack) {
          stages.add(Stage.CHECK_STACK);
        }
        boolean nests =
            callsBack
                || Types.copies(type, Serde.Segment.class)
                || Types.copies(type, Serde.Pointer.class);
        nestsSegments |= nests;
        if (nests
            || Types.copies(type, Serde.InMemory.class)
            || Types.copies(type, Serde.BehindPointer.class)) {
          stages.add(Stage.HOLD);
        }
      }
    }
    if (function.failsWith().isPresent()) {
      stages.add(Stage.CHECK_FAILURE);
    }
    if (function.failsWith().isPresent()
        || function.traits().contains(CFunction.Trait.SETS_ERRNO)) {
      stages.add(Stage.CLEAR_ERRNO);
      scratch = true;
    }
    CType<?> result = function.result();
    if (!Types.isVoid(result)) {
      stages.add(Stage.DECODE);
      scratch |=
          !Types.isCarried(result)
              || Types.needsFrameToRead(result)
              || result.usage().deallocator().isPresent();
    }
    if (scratch) {
      stages.add(Stage.OPEN_SCRATCH);
      stages.add(Stage.RELEASE);
    }
    int spareWords =
        LinkerLimit.spareWords(lowering) - (stages.contains(Stage.CLEAR_ERRNO) ? 2 : 0);
    if (spareWords < 0) {
      throw Refusal.of(
          "the arguments leave the JDK no room to capture errno. Call it through a C function that takes pointers.");
    }
    int spareHolds = nestsSegments && spareWords >= 2 * SPARE_HOLDS ? SPARE_HOLDS : 0;
    return new CallPlan(
        function,
        List.copyOf(arguments),
        lowering,
        Collections.unmodifiableSet(stages),
        spareHolds);
  }

  /** What the linker is given for a callback, whose stages never vary. */
  public Lowering upcall(CFunction function) {
    return check.upcall(function);
  }

  /** A function pointer in memory may be meant for either direction. */
  void checkEitherWay(CFunction function) {
    try {
      upcall(function);
    } catch (Refusal asCallback) {
      try {
        downcall(function);
      } catch (Refusal asFunction) {
        throw asCallback;
      }
    }
  }

  private static Passing passing(CType<?> type, boolean inPlace) {
    CType<?> leaf = Types.leaf(type);
    if (leaf.serde() instanceof Serde.Segment || leaf.serde() instanceof Serde.Pointer<?>) {
      return Passing.SEGMENT;
    }
    if (inPlace && leaf.serde() instanceof Serde.Buffered<?> buffered && !buffered.isTerminated()) {
      CType<?> element = buffered.element().type();
      if (Types.bulkLayout(element, leaf.javaType()) != null
          && element.order().equals(ByteOrder.nativeOrder())
          && element.alignment() <= element.size()) {
        return Passing.IN_PLACE;
      }
    }
    return Types.isCarried(type) ? Passing.CARRIED : Passing.AGGREGATE;
  }

  /** A pointer into a Java array is stale as soon as the call ends, so then arrays are copied. */
  private static boolean returnsPointers(CFunction function) {
    for (CType<?> type : function.parameters()) {
      Serde<?> serde = Types.leaf(type).serde();
      if ((serde instanceof Serde.Cell<?> cell && Types.mayPoint(cell.target()))
          || (serde instanceof Serde.Buffered<?> buffered
              && Types.copiesBack(type)
              && Types.mayPoint(buffered.element().type()))) {
        return true;
      }
    }
    return Types.mayPoint(function.result());
  }

  private static List<Integer> aliases(CType<?> type, List<CallPlan.Argument> earlier) {
    List<Integer> aliases = new ArrayList<>();
    for (int i = 0; i < earlier.size(); i++) {
      if (earlier.get(i).copiesBack()
          && canShare(Types.leaf(type), Types.leaf(earlier.get(i).type()))) {
        aliases.add(i);
      }
    }
    return List.copyOf(aliases);
  }

  private static boolean canShare(CType<?> later, CType<?> earlier) {
    if (later.serde() instanceof Serde.Buffered<?> a
        && earlier.serde() instanceof Serde.Buffered<?> b) {
      return later.javaType() == earlier.javaType()
          && a.isTerminated() == b.isTerminated()
          && same(a.element().type(), b.element().type());
    }
    return later.serde() instanceof Serde.Cell<?> a
        && earlier.serde() instanceof Serde.Cell<?> b
        && a.direction() == b.direction()
        && same(a.target(), b.target());
  }

  private static boolean same(CType<?> a, CType<?> b) {
    return a.javaType() == b.javaType() && a.shape().name().equals(b.shape().name()) && a.equals(b);
  }
}
