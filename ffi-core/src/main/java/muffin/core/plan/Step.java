package muffin.core.plan;

import java.lang.invoke.MethodType;
import java.util.List;

/**
 * One statement of a plan. An operand is widened, narrowed, boxed, unboxed or cast to the type that
 * takes it. A result goes to a variable, whose type is {@code void} if there is none.
 */
public sealed interface Step {
  /** Gives a variable a value. */
  record Assign(Value.Variable target, Value value) implements Step {}

  /**
   * Runs a routine of the run time.
   *
   * @param carrier picks one of a family of routines, such as the load of an {@code int}
   */
  record Run(Value.Variable target, Routine routine, Class<?> carrier, List<Value> operands)
      implements Step {}

  /** Calls a method handle: a conversion, a callback, or C itself. */
  record Invoke(Value.Variable target, Value handle, MethodType type, List<Value> operands)
      implements Step {}

  /** Reads an element of a Java array, or writes one if there is a third operand. */
  record Element(Value.Variable target, Class<?> arrayType, List<Value> operands) implements Step {}

  /** Runs the first steps if two values are equal or identical, and the others if not. */
  record Branch(Value left, Value right, List<Step> same, List<Step> different) implements Step {}

  /** Runs the body for each index from 0 to a count. */
  record Repeat(Value.Variable index, Value count, List<Step> body) implements Step {}

  /** Runs the body, whose errors are said to be at a place. */
  record At(String place, List<Step> body) implements Step {}

  /** Runs the body, and the handler with whatever that throws. */
  record Rescue(List<Step> body, Value.Variable thrown, List<Step> handler) implements Step {}

  /** Runs the body, which holds no {@link Return}, and then the exit, even if it throws. */
  record OnExit(List<Step> body, Value.Variable thrown, List<Step> exit) implements Step {}

  /** Throws. */
  record Throw(Value exception) implements Step {}

  /** Ends the plan. The value is ignored if the plan has no result. */
  record Return(Value value) implements Step {}
}
