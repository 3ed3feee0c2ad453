package muffin.core.compiler;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.bytecode.ClassMaker;
import muffin.core.bytecode.Implementation;
import muffin.core.bytecode.Value;
import muffin.core.loading.LoadedLibrary;
import muffin.core.plan.CallPlan;
import muffin.core.plan.CallPlanner;
import muffin.core.plan.Refusal;
import muffin.core.plan.TypeCheck;
import muffin.core.runtime.CallbackPool;
import muffin.core.runtime.CallbackSlot;
import muffin.core.runtime.Errnos;
import muffin.core.runtime.Frame;
import muffin.core.runtime.FunctionAddress;
import muffin.core.runtime.Memory;
import muffin.core.runtime.Owner;
import muffin.core.runtime.Upcall;
import org.jspecify.annotations.Nullable;

/**
 * One type of function pointer, in both directions. Each part is compiled when it is first needed.
 */
public final class FunctionType {
  private final CType<?> type;
  private final CFunction function;
  private final @Nullable Method method;
  private final String name;
  private final CallbackPool retained = new CallbackPool(this::upcall);

  private volatile @Nullable Upcall upcall;
  private volatile @Nullable Function<FunctionAddress, Object> pointers;
  private volatile @Nullable Function<FunctionAddress, Object> retainedCallbacks;

  FunctionType(CType<?> type) {
    if (!(type.serde() instanceof Serde.FunctionPointer<?> serde)) {
      throw new IllegalArgumentException(
          type.javaType().getName()
              + " is not a function pointer. Use an interface with one abstract method.");
    }
    this.type = type;
    this.function = serde.function();
    this.method = serde.method().orElse(null);
    this.name =
        method == null
            ? "callback " + function
            : type.javaType().getSimpleName() + "." + method.getName();
  }

  /** A Java callback that C can call for as long as the arena is open. */
  public Object retain(Object callback, Arena arena) {
    if (callback instanceof MethodHandle handle) {
      MethodHandle _ = handle.asType(function.methodType());
    }
    CallbackPool.Retention retention = retained.retain(callback, Owner.of(arena));
    FunctionAddress address =
        new FunctionAddress(Memory.scoped(retention.address(), arena), retention, callback);
    Function<FunctionAddress, Object> factory = retainedCallbacks;
    if (factory == null) {
      factory = factory(this::callRetained);
      retainedCallbacks = factory;
    }
    return factory.apply(address);
  }

  /** A callable for C's function at an address. */
  public Object at(MemorySegment address) {
    Function<FunctionAddress, Object> factory = pointers;
    if (factory == null) {
      factory = factory(this::callC);
      pointers = factory;
    }
    return factory.apply(new FunctionAddress(address, null, null));
  }

  public Object fromC(@Nullable Frame frame, long address) {
    Object lent = CallbackSlot.lentAt(frame, address);
    return lent != null && type.javaType().isInstance(lent)
        ? lent
        : at(LoadedLibrary.pointerFromC(address));
  }

  CallbackPool retained() {
    return retained;
  }

  Upcall upcall() {
    Upcall known = upcall;
    if (known == null) {
      try {
        known = UpcallCompiler.compile(function, invoker(), name);
        // Linking this in a callback could change the errno that it is there to save.
        long _ = Errnos.address();
      } catch (Refusal refusal) {
        throw new IllegalArgumentException("C cannot call " + refusal.within(name).getMessage());
      }
      upcall = known;
    }
    return known;
  }

  private MethodHandle invoker() {
    return method == null
        ? MethodHandles.invoker(function.methodType())
        : Engine.of(type).access().method(method);
  }

  private MethodHandle callC(MethodType handleType) {
    try {
      CallPlan plan = new CallPlanner(TypeCheck.shallow()).downcall(function);
      return Calls.compile(plan, Callee.of(name, null, function), handleType, Engine.of(type));
    } catch (Refusal refusal) {
      return Throwing.handle(handleType, "Java cannot call " + refusal.within(name).getMessage());
    }
  }

  private MethodHandle callRetained(MethodType handleType) {
    return ClassMaker.function(
        name,
        Object.class,
        handleType,
        code -> {
          Value[] arguments = new Value[handleType.parameterCount()];
          Arrays.setAll(arguments, code::parameter);
          arguments[0] = code.call(FunctionAddress.class, "callback", arguments[0]);
          code.finish(code.invoke(invoker(), arguments));
        });
  }

  /** Makes Java values whose calls go to a handle that takes the {@link FunctionAddress} first. */
  private Function<FunctionAddress, Object> factory(Function<MethodType, MethodHandle> linker) {
    if (method == null) {
      MethodType handleType = function.methodType();
      MethodHandle call = linker.apply(handleType.erase().insertParameterTypes(0, Object.class));
      return address -> {
        MethodHandle bound = call.bindTo(address).asType(handleType);
        FunctionAddress.register(bound, address);
        return bound;
      };
    }
    // An interface that narrows an inherited method has one method for each erasure.
    List<Method> methods = Implementation.abstractMethods(type.javaType());
    Implementation implementation =
        Implementation.of(
            Engine.of(type).access(),
            type.javaType(),
            methods,
            List.of(Object.class),
            1,
            index ->
                linker.apply(
                    Implementation.handleType(methods.get(index))
                        .insertParameterTypes(0, Object.class)));
    FunctionAddress.register(implementation.type(), implementation.getter(0));
    return implementation::instantiate;
  }
}
