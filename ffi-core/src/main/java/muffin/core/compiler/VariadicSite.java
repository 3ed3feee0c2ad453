package muffin.core.compiler;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.core.bytecode.ClassMaker;
import muffin.core.bytecode.Value;
import muffin.core.error.BindingException;
import muffin.core.plan.CallPlan;
import muffin.core.plan.CallPlanner;
import muffin.core.plan.Refusal;
import muffin.core.plan.TypeCheck;
import org.jspecify.annotations.Nullable;

/**
 * Calls a function that takes {@code Object...}. Each list of argument classes is compiled as a
 * call of its own. The first few are chained into the call site, where the JIT removes the array
 * and its boxes. The rest are kept in a bounded cache.
 */
public final class VariadicSite {
  private static final int CHAINED = 4;
  private static final int CACHED = 64;

  private final CFunction function;
  private final Callee callee;
  private final MethodType type;
  private final Engine engine;
  private final MutableCallSite site;
  private final Map<List<Object>, MethodHandle> cache = new LinkedHashMap<>(16, 0.75f, true);
  private int chained;

  VariadicSite(CFunction function, Callee callee, MethodType type, Engine engine) {
    this.function = function;
    this.callee = callee;
    this.type = type;
    this.engine = engine;
    this.site = new MutableCallSite(type);
  }

  MethodHandle handle() {
    site.setTarget(
        ClassMaker.function(
            callee.place(),
            Object.class,
            type,
            code -> {
              Value[] arguments = new Value[type.parameterCount() + 1];
              Arrays.setAll(arguments, i -> code.parameter(Math.max(0, i - 1)));
              int last = type.parameterCount();
              arguments[last] = code.call(VariadicArguments.class, "orOneNull", arguments[last]);
              arguments[0] =
                  code.call(
                      VariadicSite.class,
                      "select",
                      code.constant(VariadicSite.class, this),
                      arguments[last]);
              code.finish(code.invoke(MethodHandles.exactInvoker(type), arguments));
            }));
    return site.dynamicInvoker();
  }

  public synchronized MethodHandle select(@Nullable Object[] extra) {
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
        site.setTarget(MethodHandles.guardWithTest(test(kinds), call, site.getTarget()));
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
            callee.place()
                + ", parameter "
                + (function.parameters().size() + types.size() + 1)
                + ": "
                + e.getMessage()
                + "\nA method marked @Variadic can declare the type in full.",
            e);
      }
    }
    int last = type.parameterCount() - 1;
    try {
      CallPlan plan = new CallPlanner(TypeCheck.deep()).downcall(function.withVariadic(types));
      MethodType spread =
          type.dropParameterTypes(last, last + 1)
              .appendParameterTypes(Collections.<Class<?>>nCopies(kinds.size(), Object.class));
      return DowncallCompiler.compile(plan, callee, spread)
          .asSpreader(Object[].class, kinds.size())
          .asType(type);
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.within(callee.place()).getMessage());
    }
  }

  private MethodHandle test(List<Object> kinds) {
    return ClassMaker.function(
        callee.place(),
        Object.class,
        type.changeReturnType(boolean.class),
        code -> {
          Value extra = code.parameter(type.parameterCount() - 1);
          Runnable no = () -> code.finish(Value.zero(boolean.class));
          code.ifPresent(
              code.call(VariadicArguments.class, "hasLength", extra, Value.ofInt(kinds.size())),
              () -> {},
              no);
          for (int i = 0; i < kinds.size(); i++) {
            Value argument = code.element(extra, Object[].class, Value.ofInt(i));
            code.ifPresent(
                code.call(
                    VariadicArguments.class,
                    "isOfKind",
                    argument,
                    code.constant(Object.class, kinds.get(i))),
                () -> {},
                no);
          }
          code.finish(Value.ofBoolean(true));
        });
  }
}
