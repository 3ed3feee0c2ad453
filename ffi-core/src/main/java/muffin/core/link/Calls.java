package muffin.core.link;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.core.bytecode.SharedSignature;
import muffin.core.check.FunctionCheck;
import muffin.core.check.JumpCheck;
import muffin.core.check.Refusal;
import muffin.core.compiler.ClassMaker;
import muffin.core.loading.LoadedLibrary;
import muffin.core.plan.Plan;
import muffin.core.planner.DispatchPlanner;
import muffin.core.planner.DowncallPlanner;
import muffin.core.runtime.Callee;
import muffin.core.runtime.Pending;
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
    return function.traits().contains(CFunction.Trait.OPEN_ENDED)
        ? new VariadicSite(function, name, callee, type, engine).handle()
        : symbols(function, callee).link(source(function, name, targetOf(callee), type));
  }

  /**
   * The same with no {@code Object...}, as a handle of the type's shared signature, if it has one.
   */
  public static MethodHandle linkShared(
      CFunction function, String name, Callee callee, MethodType type) {
    ClassMaker source = source(function, name, targetOf(callee), type);
    SharedSignature signature = SharedSignature.of(type.returnType(), type.parameterArray());
    return symbols(function, callee).link(signature == null ? source : source.withEntry(signature));
  }

  /** The class of a call, by which it is found on the stack. */
  public static ClassMaker source(
      CFunction function, String name, DowncallPlanner.Target target, MethodType type) {
    return ClassMaker.of(
        plan(function, name, target, type),
        JumpCheck.unwinds(function) ? Pending.MarkedCall.class : Pending.Call.class);
  }

  public static DowncallPlanner.Target targetOf(@Nullable Callee callee) {
    if (callee == null) {
      return DowncallPlanner.Target.POINTER;
    }
    return callee.isPermanent()
        ? DowncallPlanner.Target.PERMANENT
        : DowncallPlanner.Target.UNLOADABLE;
  }

  private static Symbols symbols(CFunction function, @Nullable Callee callee) {
    Symbols symbols = new Symbols(function);
    return callee == null ? symbols : symbols.with(DowncallPlanner.CALLEE, callee);
  }

  /** The plan that {@link #link} compiles; for {@code Object...}, with no further argument. */
  public static Plan plan(
      CFunction function, String name, DowncallPlanner.Target target, MethodType type) {
    return DowncallPlanner.plan(function, FunctionCheck.lower(function, false), name, target, type);
  }

  /** A handle that throws {@link UnsupportedOperationException}. */
  public static MethodHandle unavailable(String message, MethodType type) {
    return new Symbols(message).link(DispatchPlanner.unavailable(message, type), Object.class);
  }

  /** The names in a function's {@code @FreeWith}. */
  public static List<String> deallocatorsOf(CFunction function) {
    List<String> names = new ArrayList<>();
    List<CType<?>> results = Types.results(function);
    for (int i = -results.size(); i < function.parameters().size(); i++) {
      Optional<String> name =
          Types.deallocator(i < 0 ? results.get(~i) : function.parameters().get(i));
      if (name.isPresent()) {
        names.add(name.get());
      }
    }
    return names;
  }

  public static Map<String, MemorySegment> deallocators(LoadedLibrary library, CFunction function) {
    return deallocators(library, deallocatorsOf(function));
  }

  /** The functions of those names: a library's, or else the system's. */
  public static Map<String, MemorySegment> deallocators(LoadedLibrary library, List<String> names) {
    if (names.isEmpty()) {
      return Map.of();
    }
    Map<String, MemorySegment> deallocators = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      deallocators.put(names.get(i), deallocator(library, names.get(i)));
    }
    // The JIT sees through a map that cannot change.
    return Map.copyOf(deallocators);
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
