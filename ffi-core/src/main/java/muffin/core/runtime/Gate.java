package muffin.core.runtime;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import muffin.core.host.Gates;
import muffin.core.host.Host;
import muffin.core.host.WordCall;
import org.jspecify.annotations.Nullable;

/**
 * Machine code in front of a stub, which answers C itself where entering Java would kill the JVM:
 * on a thread that cannot be attached, because the JVM is exiting, and on one whose stack is nearly
 * full. It then writes a line to standard error and returns the callback's fallback result.
 *
 * <p>Where there can be none, C is given the stub itself.
 */
final class Gate {
  private static final @Nullable Gates GATES = Host.HAS_MACHINE_CODE ? HOST.gates() : null;

  private static volatile @Nullable MemorySegment smallStackTest;
  private static boolean ranOut; // Guarded by the class.

  private final long address;
  private final Gates.@Nullable Entrance entrance;

  private Gate(MemorySegment stub, Gates.@Nullable Entrance entrance) {
    this.address = entrance == null ? stub.address() : entrance.address();
    this.entrance = entrance;
  }

  static synchronized Gate before(MemorySegment stub) {
    Gates gates = ready();
    if (gates == null) {
      Memory.byteTo(Memory.ALL, Gates.WAS_TIGHT, (byte) 1);
      return new Gate(stub, null);
    }
    smallStackTest = gates.smallStackTest();
    return new Gate(stub, gates.next(stub.address()));
  }

  private static @Nullable Gates ready() {
    ranOut = ranOut || GATES == null || !GATES.hasNext();
    return ranOut ? null : GATES;
  }

  /** Whether any callback has been entered without ample stack, or with no gate to tell. */
  static boolean wasStackTight() {
    return Memory.booleanAt(Memory.ALL, Gates.WAS_TIGHT);
  }

  /** Whether a gate has found this thread's whole stack too small to keep any of it spare. */
  static boolean isStackSmall() {
    MemorySegment test = smallStackTest;
    return test != null && (int) WordCall.call(test, 0, 0, 0) != 0;
  }

  /** The function pointer for C. */
  long address() {
    return address;
  }

  void serve(FunctionDescriptor descriptor, Upcall.Fallback fallback) {
    if (entrance != null) {
      entrance.refuseWith(fallback.bits(), fallback.sizeInMemory());
      entrance.enter(false, (long) Long.BYTES * descriptor.argumentLayouts().size(), 0, false);
    }
  }
}
