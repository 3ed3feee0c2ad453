package muffin.core.compiler;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import muffin.api.CFunction;
import muffin.core.plan.CallPlan;
import muffin.core.plan.CallPlanner;
import muffin.core.plan.TypeCheck;

/** Gives the method handle for a function: the one way into the call compiler. */
public final class Calls {
  private Calls() {}

  /**
   * Compiles a plan.
   *
   * @param type what Java passes and expects, with every reference as {@code Object}. It starts
   *     with the {@link FunctionAddress} if the callee has no address.
   * @param engine finds the types of {@code Object...} arguments
   */
  public static MethodHandle compile(CallPlan plan, Callee callee, MethodType type, Engine engine) {
    return plan.function().traits().contains(CFunction.Trait.OPEN_ENDED)
        ? new VariadicSite(plan.function(), callee, type, engine).handle()
        : DowncallCompiler.compile(plan, callee, type);
  }

  /** Plans and compiles a function at an address, as a handle of the function's own type. */
  public static MethodHandle link(CFunction function, Callee callee, Engine engine) {
    CallPlan plan = new CallPlanner(TypeCheck.deep()).downcall(function);
    return compile(plan, callee, function.methodType().erase(), engine)
        .asType(function.methodType());
  }
}
