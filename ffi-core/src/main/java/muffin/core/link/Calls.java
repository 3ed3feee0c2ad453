package muffin.core.link;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.core.abi.Lowering;
import muffin.core.abi.ResultRelay;
import muffin.core.check.FunctionCheck;
import muffin.core.check.JumpCheck;
import muffin.core.check.Refusal;
import muffin.core.loading.LoadedLibrary;
import muffin.core.plan.Plan;
import muffin.core.planner.DispatchPlanner;
import muffin.core.planner.DowncallPlanner;
import muffin.core.runtime.Callee;
import muffin.core.runtime.Gate;
import muffin.core.runtime.Pending;
import muffin.core.runtime.Pointers;
import muffin.core.type.Engine;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Gives the method handle for a function: the one way to a compiled call. */
public final class Calls {
  private Calls() {}

  /**
   * Plans and compiles a function that has been checked.
   *
   * @param callee {@code null} if each call brings a {@link FunctionAddress} as its first argument
   * @param type what Java passes and expects, with every reference as {@code Object}
   * @param engine finds the types of {@code Object...} arguments
   */
  public static MethodHandle link(
      CFunction function, String name, @Nullable Callee callee, MethodType type, Engine engine) {
    if (function.traits().contains(CFunction.Trait.OPEN_ENDED)) {
      return new VariadicSite(function, name, callee, type, engine).handle();
    }
    Symbols symbols = new Symbols(function);
    if (callee != null) {
      symbols.with(DowncallPlanner.CALLEE, callee);
    }
    Lowering lowering = FunctionCheck.lower(function, false);
    if (JumpCheck.unwinds(function)) {
      symbols.with("relay", Gate.relay(lowering.rest().stackBytes()));
      return symbols.link(plan(function, name, callee, type), Pending.MarkedCall.class);
    }
    ResultRelay relay = ResultRelay.of(lowering);
    if (relay != null) {
      symbols.with("relay", relay.routine());
    }
    return symbols.link(plan(function, name, callee, type), Pending.Call.class);
  }

  /** The plan that {@link #link} compiles; for {@code Object...}, with no further argument. */
  public static Plan plan(
      CFunction function, String name, @Nullable Callee callee, MethodType type) {
    DowncallPlanner.Target target = DowncallPlanner.Target.POINTER;
    if (callee != null) {
      target =
          Pointers.isGlobal(callee.target())
              ? DowncallPlanner.Target.PERMANENT
              : DowncallPlanner.Target.UNLOADABLE;
    }
    return DowncallPlanner.plan(function, FunctionCheck.lower(function, false), name, target, type);
  }

  /** A handle that throws {@link UnsupportedOperationException}. */
  public static MethodHandle unavailable(String message, MethodType type) {
    return new Symbols(message).link(DispatchPlanner.unavailable(message, type), Object.class);
  }

  /** The functions that {@code @FreeWith} names: a library's, or else the system's. */
  public static Map<String, MemorySegment> deallocators(LoadedLibrary library, CFunction function) {
    Map<String, MemorySegment> deallocators = new HashMap<>();
    List<CType<?>> results = Types.results(function);
    for (int i = -results.size(); i < function.parameters().size(); i++) {
      Optional<String> name =
          Types.deallocator(i < 0 ? results.get(~i) : function.parameters().get(i));
      if (name.isPresent()) {
        deallocators.put(name.get(), deallocator(library, name.get()));
      }
    }
    return deallocators;
  }

  private static MemorySegment deallocator(LoadedLibrary library, String name) {
    MemorySegment symbol = library.findDeallocator(name).orElse(null);
    if (symbol != null && library.isCode(symbol)) {
      return symbol;
    }
    if (symbol != null) {
      throw Refusal.of(
          "@FreeWith names "
              + name
              + ", which is a variable. Name a function that takes the pointer.");
    }
    LoadedLibrary nearest = library.nearest(name).isPresent() ? library : LoadedLibrary.system();
    throw Refusal.of(
        "@FreeWith names " + name + ", but there is no such function." + nearest.suggestion(name));
  }
}
