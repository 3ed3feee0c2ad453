package muffin.core.abi;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HexFormat;
import java.util.List;
import muffin.api.shape.Platform;
import muffin.core.system.CodePage;
import org.jspecify.annotations.Nullable;

/**
 * Machine code that calls a function whose result comes back in two registers, and stores both. The
 * linker would open an arena for them on each call, which a busy program's JIT fails to remove.
 *
 * <p>It takes the function's own arguments, the fillers, the function, and the result's address.
 *
 * @param routine the code to call
 * @param fillers how many general registers the function's arguments leave free
 */
public record ResultRelay(MemorySegment routine, int fillers) {
  private static final long ROUTINE_SIZE = 32;

  /** Assembled from {@code src/main/asm/relay-x86_64.s}. */
  private static final String ROUTINES =
      """
      50ff542410488b4c24184889014889510858c300000000000000000000000000\
      50ff542410488b4c2418488901660fd6410858c3000000000000000000000000\
      50ff542410488b4c2418660fd6014889410858c3000000000000000000000000\
      50ff542410488b4c2418660fd601660fd6490858c3\
      """;

  /** {@return the relay for a downcall on this machine, or null if the linker must do the work} */
  public static @Nullable ResultRelay of(Lowering lowering) {
    if (Platform.current() != Platform.LINUX_X86_64
        || !(lowering.result() instanceof Lowering.BlockResult result)) {
      return null;
    }
    int integers = SystemV.INTEGER_REGISTERS;
    int floats = SystemV.FLOAT_REGISTERS;
    for (Lowering.Slot slot : lowering.slots()) {
      // The relay's own return address would displace any argument on the stack.
      if (slot instanceof Lowering.Block
          || (isFloating(slot.layout()) ? floats-- : integers--) == 0) {
        return null;
      }
    }
    if (Installed.ADDRESS == 0) {
      return null;
    }
    List<MemoryLayout> halves = result.layout().memberLayouts();
    int index = (isFloating(halves.get(0)) ? 2 : 0) + (isFloating(halves.get(1)) ? 1 : 0);
    return new ResultRelay(
        MemorySegment.ofAddress(Installed.ADDRESS + index * ROUTINE_SIZE), integers);
  }

  static byte[] routines() {
    return HexFormat.of().parseHex(ROUTINES);
  }

  private static boolean isFloating(MemoryLayout layout) {
    return Carriers.isFloating((ValueLayout) layout);
  }

  private static final class Installed {
    static final long ADDRESS = CodePage.of(routines());
  }
}
