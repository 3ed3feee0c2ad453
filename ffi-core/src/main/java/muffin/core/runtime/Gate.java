package muffin.core.runtime;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemorySegment;
import muffin.core.abi.Lowering;
import muffin.core.host.Gates;
import muffin.core.host.WordCall;
import org.jspecify.annotations.Nullable;

/**
 * Machine code in front of a stub, which answers C itself where entering Java would kill the JVM:
 * on a thread that cannot be attached, because the JVM is exiting, and on one whose stack is nearly
 * full. It then writes a line to standard error and returns the callback's fallback result.
 *
 * <p>Where there can be none, C is given the stub itself.
 */
public final class Gate {
  private static final String NO_CODE =
      "the system allows no more machine code, which is needed for ";

  private static volatile @Nullable MemorySegment stackTest;
  private static volatile long landing;

  private final long address;
  private final Gates.@Nullable Entrance entrance;

  private Gate(MemorySegment stub, Gates.@Nullable Entrance entrance) {
    this.address = entrance == null ? stub.address() : entrance.address();
    this.entrance = entrance;
  }

  static synchronized Gate before(MemorySegment stub) {
    Gates gates = HOST.gates();
    if (gates == null) {
      Memory.byteTo(Memory.ALL, Gates.WAS_TIGHT, (byte) 1);
      return new Gate(stub, null);
    }
    stackTest = gates.stackTest();
    return new Gate(stub, gates.next(stub.address()));
  }

  /** What an {@code @Unwinds} call goes through; see {@link Gates#relay}. */
  public static MemorySegment relay(long stackBytes) {
    Gates gates = HOST.gates();
    MemorySegment relay = gates == null ? null : gates.relay(stackBytes);
    if (gates == null || relay == null) {
      throw new IllegalStateException(NO_CODE + "@Unwinds");
    }
    stackTest = gates.stackTest();
    landing = gates.landing();
    return relay;
  }

  /** The function that returns from the innermost relay. */
  static long landing() {
    return landing;
  }

  /** Whether any callback has been entered without ample stack, or with no gate to tell. */
  static boolean wasStackTight() {
    return Memory.booleanAt(Memory.ALL, Gates.WAS_TIGHT);
  }

  /** Whether this thread's stack may lack the room that a callback is to have. */
  static boolean isStackInDoubt() {
    MemorySegment test = stackTest;
    if (test == null) {
      return true;
    }
    int state = (int) WordCall.call(test, 0, 0, 0);
    return state == Gates.FULL || (state != Gates.SMALL && wasStackTight());
  }

  /** The function pointer for C. */
  long address() {
    return address;
  }

  void serve(Upcall upcall) {
    if (entrance != null) {
      Lowering.Rest rest = upcall.rest();
      entrance.refuseWith(upcall.fallback().bits(), upcall.fallback().sizeInMemory());
      entrance.enter(upcall.isFramed(), rest.stackBytes(), rest.position(), upcall.isNoReturn());
    } else if (upcall.isFramed()) {
      throw new IllegalStateException(NO_CODE + upcall.name());
    }
  }
}
