package muffin.core.abi;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Machine code that calls a function and stores what it leaves, where the linker is slow to. For a
 * result in two registers it would open an arena on each call, which a busy program's JIT fails to
 * remove, and for errno it would call into the JVM.
 *
 * <p>It takes the function's own arguments, the fillers, the function, and then the result's
 * address, or else errno's distance from the thread pointer and where to keep it.
 *
 * @param index 4 for errno; for a result, 2 if its first half is floating, plus 1 if the second is
 */
public record ResultRelay(int index) {
  private static final int ERRNO = 4;

  /** {@return the relay for a downcall on this machine, or null if the linker must do the work} */
  public static @Nullable ResultRelay of(Lowering lowering, boolean capturesErrno) {
    // The relay's own return address would displace any argument on the stack.
    if (!(Abis.current() instanceof SystemV) || lowering.rest().stackBytes() != 0) {
      return null;
    }
    if (!(lowering.result() instanceof Lowering.BlockResult result)) {
      return capturesErrno && HOST.hasResultRelay() ? new ResultRelay(ERRNO) : null;
    }
    List<MemoryLayout> halves = result.layout().memberLayouts();
    int index = (isFloating(halves.get(0)) ? 2 : 0) + (isFloating(halves.get(1)) ? 1 : 0);
    return HOST.hasResultRelay() ? new ResultRelay(index) : null;
  }

  public boolean keepsErrno() {
    return index == ERRNO;
  }

  private static boolean isFloating(MemoryLayout layout) {
    return Carriers.isFloating((ValueLayout) layout);
  }
}
