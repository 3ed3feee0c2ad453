package muffin.core.abi;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Machine code that calls a function and keeps what it leaves, where the linker is slow to. For a
 * result in two registers that would open an arena on each call, which a busy program's JIT fails
 * to remove, and for errno it would call into the JVM. These are in the order of their code.
 */
public enum Relay {
  TWO_INTEGERS,
  INTEGER_AND_FLOAT,
  FLOAT_AND_INTEGER,
  TWO_FLOATS,
  /** Clears errno, and stores it afterwards. */
  ERRNO,
  /** The same, but returns it in the upper half of a long, and so needs no memory. */
  ERRNO_IN_RESULT;

  /** How many of a function's integers come before the function itself and the relay's address. */
  public static final int INTEGERS_BEFORE = 4;

  /** {@return the relay for a downcall on this machine, or null if the linker must do the work} */
  public static @Nullable Relay of(Lowering lowering, boolean capturesErrno, boolean onlyKeepsIt) {
    Lowering.Result result = lowering.result();
    // The relay's own return address would displace any argument on the stack.
    if (!(capturesErrno || result instanceof Lowering.BlockResult)
        || !(Abis.current() instanceof SystemV)
        || lowering.rest().stackBytes() != 0
        || !HOST.hasRelays()) {
      return null;
    }
    if (result instanceof Lowering.BlockResult block) {
      List<MemoryLayout> halves = block.layout().memberLayouts();
      return values()[(isFloating(halves.get(0)) ? 2 : 0) + (isFloating(halves.get(1)) ? 1 : 0)];
    }
    boolean leavesRoom =
        result instanceof Lowering.Nothing
            || (result instanceof Lowering.CarriedResult carried
                && carried.layout() instanceof ValueLayout.OfInt);
    return onlyKeepsIt && leavesRoom ? ERRNO_IN_RESULT : ERRNO;
  }

  /** The position of its code. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  public boolean keepsErrno() {
    return this == ERRNO || this == ERRNO_IN_RESULT;
  }

  private static boolean isFloating(MemoryLayout layout) {
    return Carriers.isFloating((ValueLayout) layout);
  }
}
