package muffin.core.abi;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Machine code that calls a function whose result comes back in two registers, and stores both. The
 * linker would open an arena for them on each call, which a busy program's JIT fails to remove.
 *
 * <p>It takes the function's own arguments, the fillers, the function, and the result's address.
 *
 * @param routine the code to call
 */
public record ResultRelay(MemorySegment routine) {
  /** {@return the relay for a downcall on this machine, or null if the linker must do the work} */
  public static @Nullable ResultRelay of(Lowering lowering) {
    // The relay's own return address would displace any argument on the stack.
    if (!(Abis.current() instanceof SystemV)
        || !(lowering.result() instanceof Lowering.BlockResult result)
        || lowering.rest().stackBytes() != 0) {
      return null;
    }
    List<MemoryLayout> halves = result.layout().memberLayouts();
    int index = (isFloating(halves.get(0)) ? 2 : 0) + (isFloating(halves.get(1)) ? 1 : 0);
    long routine = HOST.resultRelay(index);
    return routine == 0 ? null : new ResultRelay(MemorySegment.ofAddress(routine));
  }

  private static boolean isFloating(MemoryLayout layout) {
    return Carriers.isFloating((ValueLayout) layout);
  }
}
