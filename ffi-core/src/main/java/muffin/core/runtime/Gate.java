package muffin.core.runtime;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemorySegment;
import muffin.core.host.Gates;
import muffin.core.host.Host;
import org.jspecify.annotations.Nullable;

/**
 * Machine code in front of a stub, which answers C itself where entering Java would kill the JVM:
 * on a thread that cannot be attached, because the JVM is exiting, and on one whose stack is nearly
 * full. It then writes a line to standard error and returns the callback's fallback result.
 *
 * <p>Where there can be none, C is given the stub itself.
 */
final class Gate {
  // Guarded by the class.
  private static @Nullable Gates gates = Host.HAS_MACHINE_CODE ? HOST.gates() : null;

  private final long address;
  private final Gates.@Nullable Entrance entrance;

  private Gate(MemorySegment stub, Gates.@Nullable Entrance entrance) {
    this.address = entrance == null ? stub.address() : entrance.address();
    this.entrance = entrance;
  }

  static synchronized Gate before(MemorySegment stub) {
    Gates.Entrance entrance = gates == null ? null : gates.before(stub.address(), StackRoom.BYTES);
    if (entrance == null) {
      gates = null;
      Memory.byteTo(Memory.ALL, Gates.WAS_TIGHT, (byte) 1);
    }
    return new Gate(stub, entrance);
  }

  /** Whether any callback has been entered without ample stack, or with no gate to tell. */
  static boolean wasStackTight() {
    return Memory.booleanAt(Memory.ALL, Gates.WAS_TIGHT);
  }

  /** The function pointer for C. */
  long address() {
    return address;
  }

  void refuseWith(Upcall.Fallback fallback) {
    if (entrance != null) {
      entrance.refuseWith(fallback.bits(), fallback.sizeInMemory());
    }
  }
}
