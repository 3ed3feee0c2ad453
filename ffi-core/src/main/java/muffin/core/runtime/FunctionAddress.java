package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind a function pointer that Muffin made: one from C, a sentinel, or a retained
 * callback.
 */
public final class FunctionAddress {
  /** No code lies this near to address 0, in either direction. */
  private static final long SENTINELS = 4096;

  // For each class that Muffin generated for function pointers, the getter of its one field.
  private static final ClassValue<@Nullable MethodHandle[]> GETTERS =
      new ClassValue<>() {
        @Override
        protected @Nullable MethodHandle[] computeValue(Class<?> type) {
          return new MethodHandle[1];
        }
      };

  private static final Map<MethodHandle, FunctionAddress> OF_HANDLE =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Callee callee;
  private final MemorySegment segment;
  private final CallbackPool.@Nullable Retention retention;
  private final @Nullable Object callback;

  public FunctionAddress(
      Callee callee, CallbackPool.@Nullable Retention retention, @Nullable Object callback) {
    this.callee = callee;
    this.segment = callee.target();
    this.retention = retention;
    this.callback = callback;
  }

  public static void register(Class<?> generated, MethodHandle getter) {
    GETTERS.get(generated)[0] = getter;
  }

  public static void register(MethodHandle handle, FunctionAddress address) {
    OF_HANDLE.put(handle, address);
  }

  /** What stands behind a callback, or {@code null} if it is plain Java. */
  public static @Nullable FunctionAddress of(Object function) {
    if (function instanceof MethodHandle handle) {
      return OF_HANDLE.get(handle);
    }
    MethodHandle getter = GETTERS.get(function.getClass())[0];
    try {
      return getter == null ? null : (FunctionAddress) (Object) getter.invokeExact(function);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** The address that C is given for a callback. */
  public static long pass(Frame frame, Object function, CallbackPool lent, Codec<?> type) {
    FunctionAddress known = of(function);
    if (known == null) {
      Owner owner = frame.owner;
      return owner == null
          ? lent.lend(frame, function)
          : type.functionType().retained().store(function, owner);
    }
    StackRoom.requireIfTight();
    return frame.hold(known.segment());
  }

  public MemorySegment segment() {
    if (retention != null && retention.isReleased()) {
      throw new IllegalStateException(
          "the callback was released, or its session is already closed. Retain it again.");
    }
    return segment;
  }

  /** The function to call. */
  public Callee callee() {
    if (segment.address() > -SENTINELS && segment.address() < SENTINELS) {
      throw new IllegalStateException(
          "the function pointer is the sentinel " + segment.address() + ", which cannot be called");
    }
    return callee;
  }

  public @Nullable Object callback() {
    return callback;
  }

  public void release() {
    if (retention == null) {
      throw new IllegalArgumentException(this + " is not a callback from session.retain(...)");
    }
    retention.release();
  }

  /** The other may be a function pointer, whose class passes itself when it is not this one's. */
  @Override
  public boolean equals(@Nullable Object other) {
    Object behind = other == null || other instanceof FunctionAddress ? other : of(other);
    return behind instanceof FunctionAddress that && segment.address() == that.segment.address();
  }

  @Override
  public int hashCode() {
    return Long.hashCode(segment.address());
  }

  @Override
  public String toString() {
    return (retention == null ? "C function" : "retained callback")
        + " at 0x"
        + Long.toHexString(segment.address());
  }
}
