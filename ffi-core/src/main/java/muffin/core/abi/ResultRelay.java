package muffin.core.abi;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Machine code that calls a function whose result comes back in two registers, and stores both. The
 * linker would open an arena for them on each call, which a busy program's JIT fails to remove.
 *
 * <p>It takes the function's own arguments, the fillers, the function, and the result's address.
 *
 * @param index which halves are floating: 2 for the first, and 1 for the second
 */
public record ResultRelay(int index) {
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
    return HOST.hasResultRelay() ? new ResultRelay(index) : null;
  }

  private static boolean isFloating(MemoryLayout layout) {
    return Carriers.isFloating((ValueLayout) layout);
  }
}
