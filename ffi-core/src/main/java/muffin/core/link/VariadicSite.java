package muffin.core.link;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.core.check.FunctionCheck;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.error.BindingException;
import muffin.core.planner.DispatchPlanner;
import muffin.core.runtime.Callee;
import muffin.core.runtime.VariadicArguments;
import muffin.core.type.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Calls a function that takes {@code Object...}. Each list of argument classes is compiled as a
 * call of its own. The first few are chained into the call site, where the JIT removes the array
 * and its boxes. The rest are kept in a bounded cache.
 */
final class VariadicSite implements Function<@Nullable Object[], MethodHandle> {
  private static final int CHAINED = 4;
  private static final int CACHED = 64;

  private final CFunction function;
  private final String name;
  private final @Nullable Callee callee;
  private final MethodType type;
  private final Engine engine;
  private final MutableCallSite site;
  private final Map<List<Object>, MethodHandle> cache = new LinkedHashMap<>(16, 0.75f, true);
  private int chained;

  VariadicSite(
      CFunction function, String name, @Nullable Callee callee, MethodType type, Engine engine) {
    this.name = name;
    this.function = function;
    this.callee = callee;
    this.type = type;
    this.engine = engine;
    this.site = new MutableCallSite(type);
  }

  MethodHandle handle() {
    site.setTarget(
        new Symbols(function)
            .with(DispatchPlanner.SELECTOR, this)
            .link(DispatchPlanner.variadic(name, type), Object.class));
    return site.dynamicInvoker();
  }

  @Override
  public synchronized MethodHandle apply(@Nullable Object[] extra) {
    List<Object> kinds = new ArrayList<>(extra.length);
    for (Object argument : extra) {
      kinds.add(VariadicArguments.kindOf(argument));
    }
    MethodHandle call = cache.get(kinds);
    if (call == null) {
      call = compile(kinds);
      cache.put(kinds, call);
      if (cache.size() > CACHED) {
        cache.remove(cache.keySet().iterator().next());
      }
      if (chained < CHAINED) {
        chained++;
        MethodHandle fallback = site.getTarget();
        site.setTarget(MethodHandles.guardWithTest(test(kinds), call, fallback));
      }
    }
    return call;
  }

  private MethodHandle compile(List<Object> kinds) {
    List<CType<?>> types = new ArrayList<>();
    for (Object kind : kinds) {
      try {
        types.add(VariadicArguments.typeOf(kind, engine));
      } catch (BindingException | IllegalArgumentException e) {
        throw new IllegalArgumentException(
            name
                + ", parameter "
                + (function.methodType().parameterCount() + types.size())
                + ": "
                + e.getMessage()
                + "\nA method marked @Variadic can declare the type in full.",
            e);
      }
    }
    int last = type.parameterCount() - 1;
    try {
      CFunction closed = function.withVariadic(types);
      new FunctionCheck(TypeCheck.deep()).downcall(closed);
      MethodType spread =
          type.dropParameterTypes(last, last + 1)
              .appendParameterTypes(Collections.<Class<?>>nCopies(kinds.size(), Object.class));
      return Calls.link(closed, name, callee, spread, engine)
          .asSpreader(Object[].class, kinds.size())
          .asType(type);
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.within(name).getMessage());
    }
  }

  private MethodHandle test(List<Object> kinds) {
    Symbols symbols = new Symbols(function);
    for (int i = 0; i < kinds.size(); i++) {
      symbols.with(Integer.toString(i), kinds.get(i));
    }
    return symbols.link(DispatchPlanner.hasKinds(name, kinds.size(), type), Object.class);
  }
}
