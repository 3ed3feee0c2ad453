package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import org.jspecify.annotations.Nullable;

/** One type of function pointer, in both directions. Each part is made when it is first needed. */
public abstract class FunctionType implements Supplier<Upcall> {
  private final Class<?> javaType;
  private final CFunction function;
  private volatile @Nullable CallbackPool retained;
  private volatile @Nullable Upcall upcall;
  private volatile @Nullable Function<FunctionAddress, Object> pointers;
  private volatile @Nullable Function<FunctionAddress, Object> retainedCallbacks;
  private volatile Map<String, MemorySegment> deallocators = Map.of();

  private final boolean hasMapping;

  protected FunctionType(CType<?> type) {
    this.hasMapping =
        type.serde() instanceof Serde.FunctionPointer<?> pointer
            && pointer.function().mapping().isPresent();
    if (!(type.serde() instanceof Serde.FunctionPointer<?> serde)) {
      throw new IllegalArgumentException(
          type.javaType().getName()
              + " is not a function pointer. Use an interface with one abstract method.");
    }
    this.javaType = type.javaType();
    this.function = serde.function();
  }

  protected abstract Upcall newUpcall();

  /** Makes Java values that call C's function, or else the retained callback behind it. */
  protected abstract Function<FunctionAddress, Object> newFactory(boolean ofRetained);

  protected abstract Map<String, MemorySegment> findDeallocators();

  /** A Java callback that C can call for as long as the arena is open. */
  public final Object retain(Object callback, Arena arena) {
    if (callback instanceof MethodHandle handle) {
      MethodHandle _ = handle.asType(function.methodType());
    }
    CallbackPool.Retention retention = retained().retain(callback, Owner.of(arena));
    Callee stub = new Callee(Memory.scoped(retention.address(), arena), Map.of());
    Function<FunctionAddress, Object> factory = retainedCallbacks;
    if (factory == null) {
      factory = newFactory(true);
      retainedCallbacks = factory;
    }
    return factory.apply(new FunctionAddress(stub, retention, callback));
  }

  /** A callable for C's function at an address. */
  public final Object at(MemorySegment address) {
    Function<FunctionAddress, Object> factory = pointers;
    if (factory == null) {
      deallocators = findDeallocators();
      factory = newFactory(false);
      pointers = factory;
    }
    AtomicReference<Object> self = hasMapping ? new AtomicReference<>() : null;
    Object function =
        factory.apply(new FunctionAddress(new Callee(address, deallocators, self), null, null));
    if (self != null) {
      self.set(function);
    }
    return function;
  }

  /** Stubs for one place that lends callbacks of this type. */
  public final CallbackPool newPool() {
    return new CallbackPool(this);
  }

  @Override
  public final Upcall get() {
    Upcall known = upcall;
    if (known == null) {
      known = newUpcall();
      // Linking this in a callback could change the errno that it is there to save.
      long _ = Errnos.address();
      Stranded.prepare();
      if (known.isNoReturn()) {
        Endings.prepare();
      }
      upcall = known;
    }
    return known;
  }

  final Object fromC(@Nullable Frame frame, long address) {
    Object lent = CallbackSlot.lentAt(frame, address);
    return lent != null && javaType.isInstance(lent) ? lent : at(scoped(frame, address));
  }

  /** A retained callback that comes back closes with its session. */
  private static MemorySegment scoped(@Nullable Frame frame, long address) {
    MemorySegment passed = frame == null ? null : frame.passed.startingAt(address);
    return passed != null && !Pointers.isGlobal(passed) ? passed : Pointers.fromC(address);
  }

  final synchronized CallbackPool retained() {
    CallbackPool known = retained;
    if (known == null) {
      known = newPool();
      retained = known;
    }
    return known;
  }
}
