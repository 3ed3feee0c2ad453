package muffin.core.plan;

import java.util.List;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.core.abi.Lowering;

/**
 * What one call from Java to C does: checked, immutable, and all that the compiler needs.
 *
 * @param function the function
 * @param arguments how each parameter is passed
 * @param lowering what the linker is given
 * @param stages the stages that the call has, which run in their declared order
 * @param spareHolds how many spare arguments keep nested segments open
 */
public record CallPlan(
    CFunction function,
    List<Argument> arguments,
    Lowering lowering,
    Set<Stage> stages,
    int spareHolds) {

  /** A step of a call. */
  public enum Stage {
    OPEN_SCRATCH,
    ENCODE,
    /** Keeps the segments that are nested in the arguments open. */
    HOLD,
    CLEAR_ERRNO,
    CALL,
    CHECK_FAILURE,
    COPY_BACK,
    /** Throws if a callback may have been turned away for want of stack. */
    CHECK_STACK,
    DECODE,
    RELEASE
  }

  /** How a parameter reaches C. */
  public enum Passing {
    /** Converted to one primitive, which may be the address of a copy. */
    CARRIED,
    /** As a segment, which the linker keeps open. */
    SEGMENT,
    /** As the Java array itself, in a critical call. */
    IN_PLACE,
    /** Written to scratch, from where its pieces are loaded. */
    AGGREGATE
  }

  /**
   * One parameter.
   *
   * @param copiesBack whether it is an array or a {@code Ref} that takes what C left
   * @param aliases earlier parameters whose copy it shares if it is the same object, so that one
   *     copy does not overwrite the other
   */
  public record Argument(
      CType<?> type, Passing passing, boolean copiesBack, List<Integer> aliases) {}

  public boolean has(Stage stage) {
    return stages.contains(stage);
  }

  public boolean isCritical() {
    return function.traits().contains(CFunction.Trait.CRITICAL);
  }
}
