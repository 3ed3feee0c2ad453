package muffin.core.runtime;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the segments inside a call's arguments open. The JDK holds a scope only for an argument of
 * a downcall, so the first few go as spare arguments, which C ignores. For more, the call is made
 * from inside a downcall that takes them all and calls straight back.
 */
public final class Holds {
  private static final int PER_LEVEL = 120;
  private static final int MAX_SCOPES = 4096;

  private Holds() {}

  public static boolean exceed(Frame frame, int spares) {
    return frame.passed.holdCount > spares;
  }

  public static MemorySegment spare(Frame frame, int index) {
    return index < frame.passed.holdCount ? frame.passed.holds.get(index) : MemorySegment.NULL;
  }

  /** Makes the downcall with every scope held. */
  public static @Nullable Object around(
      Frame frame, MethodHandle downcall, Object[] arguments, boolean clearsErrno) {
    Map<MemorySegment.Scope, MemorySegment> distinct = new HashMap<>();
    for (MemorySegment hold : frame.passed.holds) {
      distinct.putIfAbsent(hold.scope(), hold);
    }
    if (distinct.size() > MAX_SCOPES) {
      throw new IllegalArgumentException(
          "the arguments hold memory from "
              + distinct.size()
              + " sessions, and one call keeps at most "
              + MAX_SCOPES
              + " open. Allocate from fewer.");
    }
    HeldCall call =
        new HeldCall(frame, downcall, arguments, clearsErrno, new ArrayDeque<>(distinct.values()));
    call.run();
    if (call.failure != null) {
      throw Failures.rethrow(call.failure);
    }
    return call.result;
  }

  private static final class HeldCall {
    private static final ThreadLocal<HeldCall> CURRENT = new ThreadLocal<>();
    private static final MethodHandle RESUME;
    private static final MethodHandle HOLD;

    static {
      try {
        RESUME =
            MethodHandles.lookup()
                .findStatic(HeldCall.class, "resume", MethodType.methodType(void.class));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
      HOLD =
          hold(
              Trampoline.to(
                  RESUME,
                  new Upcall(
                      "hold",
                      RESUME,
                      FunctionDescriptor.ofVoid(),
                      Upcall.Fallback.ZERO,
                      new muffin.core.abi.Lowering.Rest(0, 0, 0),
                      false,
                      false)));
    }

    private final Frame frame;
    private final MethodHandle downcall;
    private final Object[] arguments;
    private final boolean clearsErrno;
    private final Deque<MemorySegment> unheld;
    private @Nullable Object result;
    private @Nullable Throwable failure;

    HeldCall(
        Frame frame,
        MethodHandle downcall,
        Object[] arguments,
        boolean clearsErrno,
        Deque<MemorySegment> unheld) {
      this.frame = frame;
      this.downcall = downcall;
      this.arguments = arguments;
      this.clearsErrno = clearsErrno;
      this.unheld = unheld;
    }

    @SuppressWarnings("restricted")
    private static MethodHandle hold(MemorySegment stub) {
      MemoryLayout[] addresses = new MemoryLayout[PER_LEVEL];
      Arrays.fill(addresses, ValueLayout.ADDRESS);
      return Linker.nativeLinker()
          .downcallHandle(stub, FunctionDescriptor.ofVoid(addresses))
          .asSpreader(MemorySegment[].class, PER_LEVEL);
    }

    @SuppressWarnings("UnusedMethod") // C calls it.
    private static void resume() {
      CURRENT.get().run();
    }

    void run() {
      try {
        CURRENT.remove();
        if (unheld.isEmpty()) {
          if (clearsErrno) {
            Errnos.clear(frame);
          }
          result = downcall.invokeWithArguments(arguments);
          return;
        }
        MemorySegment[] level = new MemorySegment[PER_LEVEL];
        Arrays.setAll(level, _ -> unheld.isEmpty() ? MemorySegment.NULL : unheld.remove());
        StackRoom.require();
        CURRENT.set(this);
        try {
          HOLD.invokeExact(level);
        } finally {
          CURRENT.remove();
        }
      } catch (Throwable thrown) {
        failure = thrown;
      }
    }
  }
}
