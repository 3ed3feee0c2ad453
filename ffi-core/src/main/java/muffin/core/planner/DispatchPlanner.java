package muffin.core.planner;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.function.Function;
import muffin.core.plan.Plan;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;

/** Plans the small methods that only choose what to call, or refuse to. */
public final class DispatchPlanner {
  /** The name of the given function from {@code Object...} arguments to their handle. */
  public static final String SELECTOR = "selector";

  private DispatchPlanner() {}

  /** Throws {@link UnsupportedOperationException}. */
  public static Plan unavailable(String message, MethodType type) {
    Steps steps = new Steps("Unavailable", type);
    steps.raise(steps.run(Routine.UNSUPPORTED, Value.of(message)));
    return steps.finish(Value.NONE);
  }

  /** Calls a retained callback from Java. It takes the {@link FunctionAddress} first. */
  public static Plan retained(String name, MethodType invoker, MethodType type) {
    Steps steps = new Steps(name, type);
    Value[] operands = steps.parameters();
    operands[0] = steps.run(Routine.CALLBACK_OF, operands[0]);
    return steps.finish(
        steps.invoke(Steps.given(MethodHandle.class, UpcallPlanner.INVOKER), invoker, operands));
  }

  /** Calls the handle that the selector has for the last parameter. */
  public static Plan variadic(String name, MethodType type) {
    Steps steps = new Steps(name, type);
    Value[] operands = steps.parameters();
    int last = operands.length - 1;
    operands[last] = steps.run(Routine.OR_ONE_NULL, operands[last]);
    Value call = steps.run(Routine.APPLY, Steps.given(Function.class, SELECTOR), operands[last]);
    return steps.finish(steps.invoke(call, type, operands));
  }

  /** Tells whether the last parameter has arguments of the kinds that are given by position. */
  public static Plan hasKinds(String name, int count, MethodType type) {
    Steps steps = new Steps(name, type.changeReturnType(boolean.class));
    Value extra = steps.parameter(type.parameterCount() - 1);
    require(steps, steps.run(Routine.HAS_LENGTH, extra, Value.ofInt(count)));
    for (int i = 0; i < count; i++) {
      Value argument = steps.element(extra, Object[].class, Value.ofInt(i));
      Value kind = Steps.given(Object.class, Integer.toString(i));
      require(steps, steps.run(Routine.IS_OF_KIND, argument, kind));
    }
    return steps.finish(Value.ofBoolean(true));
  }

  private static void require(Steps steps, Value condition) {
    steps.ifAbsent(condition);
    steps.leave(Value.ofBoolean(false));
    steps.end();
  }
}
