package muffin.core.planner;

import java.lang.foreign.MemorySegment;
import java.util.List;
import muffin.api.Serde;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;
import muffin.core.type.Types;

/**
 * An argument that is memory: C gets it as it is if it is native, and a copy if it is on the heap.
 */
final class SegmentSteps {
  private SegmentSteps() {}

  /** The segment for the linker. A heap segment may go as it is to a critical call. */
  static Value plan(
      Steps steps, HoldSteps holds, Argument argument, Siblings siblings, boolean heapAllowed) {
    Site leaf = argument.leaf;
    boolean isKept = argument.type().usage().isKept();
    if (leaf.serde() instanceof Serde.NativeOrCopied<?>) {
      return steps.run(Routine.ARGUMENT, ofProvider(steps, holds, argument, siblings, isKept));
    }
    Value given = steps.writer.segmentOf(leaf, argument.converted);
    if (isKept || heapAllowed) {
      return steps.run(isKept ? Routine.ARGUMENT : Routine.CRITICAL_ARGUMENT, given);
    }
    Value.Variable segment = steps.variable(MemorySegment.class);
    steps.set(segment, given);
    steps.ifPresent(steps.run(Routine.IS_ON_HEAP, segment));
    long alignment = leaf.serde() instanceof Serde.Pointer<?> ? leaf.inner().type().alignment() : 1;
    steps.set(
        segment, steps.run(Routine.COPY_ARGUMENT, holds.frameNow(), segment, Value.of(alignment)));
    steps.end();
    return steps.run(Routine.ARGUMENT, segment);
  }

  /** Where a copy may lie over an array that C also writes, it must not undo those writes. */
  static void noteOtherWrites(
      Steps steps, HoldSteps holds, List<Argument> arguments, boolean heapAllowed) {
    boolean copies = false;
    for (Argument argument : arguments) {
      copies |=
          argument.leaf.serde() instanceof Serde.NativeOrCopied<?>
              || (argument.passing == Argument.Passing.SEGMENT && !heapAllowed);
    }
    for (Argument argument : arguments) {
      Class<?> type = argument.leaf.type().javaType();
      boolean isArray =
          type.isArray()
              && type.componentType().isPrimitive()
              && type != boolean[].class
              && Types.copiesBack(argument.type());
      if (copies && (isArray || (heapAllowed && argument.passing == Argument.Passing.SEGMENT))) {
        steps.ifPresent(holds.frameIfAny());
        steps.run(
            Routine.ALSO_WRITES,
            holds.frameIfAny(),
            isArray ? argument.converted : argument.encoded);
        steps.end();
      }
    }
  }

  private static Value ofProvider(
      Steps steps, HoldSteps holds, Argument argument, Siblings siblings, boolean isKept) {
    Value serde = argument.leaf.ownSerde();
    Value.Variable segment = steps.variable(MemorySegment.class);
    steps.ifPresent(argument.converted);
    steps.ifPresent(steps.run(Routine.IS_NATIVE, serde, argument.converted));
    steps.set(segment, steps.run(Routine.OWN_SEGMENT, serde, argument.converted));
    steps.otherwise();
    if (isKept) {
      steps.raise(
          steps.run(
              Routine.BAD_ARGUMENT,
              Value.of(
                  "C keeps this argument (@Kept), but it is on the Java heap, and a copy lives only for the call. Pass native memory.")));
    } else {
      Value outer = steps.frame;
      steps.frame = holds.frameNow();
      steps.set(
          segment,
          steps.run(
              Routine.AT_ADDRESS,
              steps.writer.encodeCopy(argument.leaf, argument.converted, siblings)));
      steps.frame = outer;
    }
    steps.end();
    return steps.end(segment);
  }
}
