package muffin.core.link;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.abi.Lowering;
import muffin.core.bytecode.Implementation;
import muffin.core.check.FunctionCheck;
import muffin.core.check.JumpCheck;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.compiler.ClassMaker;
import muffin.core.loading.LoadedLibrary;
import muffin.core.planner.DispatchPlanner;
import muffin.core.planner.DowncallPlanner;
import muffin.core.planner.Fallbacks;
import muffin.core.planner.UpcallPlanner;
import muffin.core.runtime.FunctionAddress;
import muffin.core.runtime.FunctionType;
import muffin.core.runtime.Upcall;
import muffin.core.type.Engine;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Generates the code of one type of function pointer, as its {@link FunctionType} asks for it. */
public final class GeneratedFunctionType extends FunctionType {
  private final CType<?> type;
  private final CFunction function;
  private final @Nullable Method method;
  private final String name;

  public GeneratedFunctionType(CType<?> type) {
    super(type);
    Serde.FunctionPointer<?> serde = (Serde.FunctionPointer<?>) type.serde();
    this.type = type;
    this.function = serde.function();
    this.method = serde.method().orElse(null);
    this.name =
        method == null
            ? "callback " + function
            : type.javaType().getSimpleName() + "." + Types.nameOf(method);
  }

  @Override
  protected Upcall newUpcall() {
    Lowering lowering;
    try {
      lowering = new FunctionCheck(TypeCheck.shallow()).upcall(function);
    } catch (Refusal refusal) {
      throw new IllegalArgumentException("C cannot call " + refusal.within(name).getMessage());
    }
    MethodHandle invoker = invoker();
    MethodHandle entry =
        new Symbols(function).with(UpcallPlanner.INVOKER, invoker).link(upcall(lowering));
    return new Upcall(
        name,
        entry,
        UpcallPlanner.descriptor(lowering),
        Fallbacks.of(function, lowering.result()),
        lowering.rest(),
        JumpCheck.isFramed(function),
        function.traits().contains(CFunction.Trait.NO_RETURN),
        Engine.of(type).keepsForGood(type.serde()));
  }

  @Override
  protected Map<String, MemorySegment> findDeallocators() {
    try {
      return Calls.deallocators(LoadedLibrary.system(), function);
    } catch (Refusal reportedByTheCall) {
      return Map.of();
    }
  }

  @Override
  protected Function<FunctionAddress, Object> newFactory(boolean ofRetained) {
    if (method == null) {
      MethodType handleType = function.methodType();
      MethodHandle call = link(handleType.erase(), ofRetained);
      return address -> {
        MethodHandle bound = call.bindTo(address).asType(handleType);
        FunctionAddress.register(bound, address);
        return bound;
      };
    }
    // An interface that narrows an inherited method has one method for each erasure.
    List<Method> methods = Implementation.abstractMethods(type.javaType());
    IntFunction<MethodHandle> linker =
        index -> link(Implementation.handleType(methods.get(index)), ofRetained);
    Implementation source = implementation(ofRetained);
    Lookup defined = new Symbols(type).implement(source, Engine.of(type).access(), linker);
    FunctionAddress.register(defined.lookupClass(), source.getter(defined));
    MethodHandle constructor = source.constructor(defined);
    return address -> Implementation.instantiate(constructor, address);
  }

  /** The class that C enters. */
  public ClassMaker upcall(Lowering lowering) {
    return ClassMaker.of(
        UpcallPlanner.plan(function, lowering, invoker().type(), name), Object.class);
  }

  /** The class of this type's Java values. */
  public Implementation implementation(boolean ofRetained) {
    return new Implementation(
        type.javaType(),
        Implementation.abstractMethods(type.javaType()),
        List.of(Object.class),
        1,
        ofRetained ? "retained" : "pointer");
  }

  /**
   * The class that such a value's method goes to. Its plan takes the {@link FunctionAddress} first.
   */
  public ClassMaker caller(MethodType handleType, boolean ofRetained) {
    return ofRetained
        ? ClassMaker.of(DispatchPlanner.retained(name, invoker().type(), handleType), Object.class)
        : Calls.source(function, name, DowncallPlanner.Target.POINTER, handleType);
  }

  /** A handle that takes the {@link FunctionAddress} first. */
  private MethodHandle link(MethodType declared, boolean ofRetained) {
    MethodType handleType = declared.insertParameterTypes(0, Object.class);
    if (ofRetained) {
      MethodHandle invoker = invoker();
      return new Symbols(function)
          .with(UpcallPlanner.INVOKER, invoker)
          .link(caller(handleType, true));
    }
    try {
      if (JumpCheck.takesRest(function)) {
        throw Refusal.of(
            "a VaList cannot be spread into C's \"...\". Call its address through an interface that takes Object....");
      }
      new FunctionCheck(TypeCheck.shallow()).downcall(function);
      FunctionCheck.checkReceiver(function, type.javaType());
      Map<String, MemorySegment> _ = Calls.deallocators(LoadedLibrary.system(), function);
      return Calls.link(function, name, null, handleType, Engine.of(type));
    } catch (Refusal refusal) {
      return Calls.unavailable("Java cannot call " + refusal.within(name).getMessage(), handleType);
    }
  }

  private MethodHandle invoker() {
    return method == null
        ? MethodHandles.invoker(function.methodType())
        : Engine.of(type).access().method(method);
  }
}
