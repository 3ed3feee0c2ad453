package muffin.core;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.core.check.FunctionCheck;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.error.BindingException;
import muffin.core.link.Calls;
import muffin.core.link.StandardResolvers;
import muffin.core.loading.LoadedLibrary;
import muffin.core.runtime.Callee;
import muffin.core.runtime.Codec;
import muffin.core.runtime.FunctionAddress;
import muffin.core.runtime.Pointers;
import muffin.core.system.NativeAccess;
import org.jspecify.annotations.Nullable;

/**
 * Moves between function pointers and bare addresses. Nothing can check that an address holds a
 * function of the given type.
 */
public final class FunctionPointers {
  private FunctionPointers() {}

  /**
   * {@return a callable for the C function at an address} It goes back to C as that address.
   *
   * @param <F> a functional interface
   * @param type its class
   * @param address the function; it can be called for as long as this segment is open
   */
  public static <F> F at(Class<F> type, MemorySegment address) {
    return at(GivenLookups.typeOf(type), address);
  }

  /**
   * {@return the same as {@link #at(Class, MemorySegment)}}
   *
   * @param <F> a functional interface, or {@link MethodHandle}
   * @param type its type
   * @param address the function
   */
  @SuppressWarnings("unchecked") // It implements the type's interface.
  public static <F> F at(CType<F> type, MemorySegment address) {
    if (!address.isNative()) {
      throw new IllegalArgumentException("no function lies on the Java heap");
    }
    return (F) Codec.of(type).functionType().at(scoped(address));
  }

  /**
   * {@return a function pointer as another interface, as C's cast gives} A callback stays alive
   * only as long as it did.
   *
   * @param <F> a functional interface
   * @param type its class
   * @param function a function pointer from C, a sentinel or a retained callback; {@code null}
   *     gives {@code null}
   */
  public static <F> @Nullable F cast(Class<F> type, @Nullable Object function) {
    return function == null ? null : at(type, addressOf(function));
  }

  /**
   * {@return a number that C takes in place of a function, such as -1 for {@code SQLITE_TRANSIENT}}
   * Calling it from Java throws {@link IllegalStateException}.
   *
   * @param <F> a functional interface
   * @param type its class
   * @param value the number
   */
  public static <F> F sentinel(Class<F> type, long value) {
    return at(type, MemorySegment.ofAddress(value));
  }

  /**
   * {@return the same as {@link #sentinel(Class, long)}}
   *
   * @param <F> a functional interface, or {@link MethodHandle}
   * @param type its type
   * @param value the number
   */
  public static <F> F sentinel(CType<F> type, long value) {
    return at(type, MemorySegment.ofAddress(value));
  }

  /**
   * {@return the address of a function pointer from C, a sentinel or a retained callback}
   *
   * @param function the function pointer
   * @throws IllegalArgumentException if it is plain Java, which has an address only during a call
   */
  public static MemorySegment addressOf(Object function) {
    return behind(function).segment();
  }

  /**
   * Releases a retained callback before its session closes, as when C calls its destructor. The
   * callback may be running, and may release itself. Releasing it again does nothing.
   *
   * @param retained a result of {@link Session#retain(Class, Object)}
   */
  public static void release(Object retained) {
    behind(retained).release();
  }

  /**
   * {@return a handle of the {@linkplain CFunction#methodType function's type} for an address}
   *
   * @param address the function; it can be called for as long as this segment is open
   * @param function its type
   * @throws BindingException if it cannot be called soundly
   */
  public static MethodHandle handle(MemorySegment address, CFunction function) {
    NativeAccess.require();
    String place = "the function at 0x" + Long.toHexString(address.address());
    try {
      new FunctionCheck(TypeCheck.deep()).downcall(function);
      FunctionCheck.checkReceiver(function, MethodHandle.class);
      Callee callee =
          new Callee(scoped(address), Calls.deallocators(LoadedLibrary.system(), function));
      MemorySegment _ = Pointers.symbol(callee.target());
      MethodType type = function.methodType();
      return Calls.link(
              function,
              place,
              new FunctionAddress(callee, null, null).callee(),
              type.erase(),
              StandardResolvers.current())
          .asType(type);
    } catch (Refusal refusal) {
      throw refusal.within(place).toException("bind " + function);
    }
  }

  /**
   * {@return the same as {@link #handle}, with no conversion} A number is its carrier, and a
   * pointer, a struct or anything else is a {@link MemorySegment}.
   *
   * @param address the function
   * @param function its type
   */
  public static MethodHandle rawHandle(MemorySegment address, CFunction function) {
    return handle(address, RawTypes.of(function));
  }

  /** A bare number that lies in a library which can be unloaded closes with that library. */
  private static MemorySegment scoped(MemorySegment address) {
    return Pointers.isGlobal(address) ? LoadedLibrary.pointerFromC(address.address()) : address;
  }

  private static FunctionAddress behind(Object function) {
    FunctionAddress address = FunctionAddress.of(function);
    if (address == null) {
      throw new IllegalArgumentException(
          "this callback is plain Java, and has no address. Pass it to session.retain(...) first.");
    }
    return address;
  }
}
