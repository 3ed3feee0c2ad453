package muffin.core.system;

import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Optional;

/**
 * Finds symbols as C code in this process does. The JDK's default look-up alone goes straight to
 * libc, and so misses a preloaded {@code malloc} and the program's own copy of {@code environ}.
 */
public final class GlobalSymbols {
  private static final SymbolLookup PROGRAM = program();

  private GlobalSymbols() {}

  /** Returns the address of a symbol, or 0. */
  public static long find(String name) {
    Optional<MemorySegment> found = PROGRAM.find(name);
    if (found.isEmpty()) {
      found = standard().find(name);
    }
    return found.isEmpty() ? 0 : found.get().address();
  }

  /** Returns the first of these functions that the C library has. */
  public static MemorySegment function(String... names) {
    for (String name : names) {
      long address = find(name);
      if (address != 0) {
        return MemorySegment.ofAddress(address);
      }
    }
    throw new UnsupportedOperationException("The C library has no " + String.join(" or ", names));
  }

  private static SymbolLookup standard() {
    return Linker.nativeLinker().defaultLookup();
  }

  @SuppressWarnings("restricted")
  private static SymbolLookup program() {
    if (OperatingSystem.CURRENT != OperatingSystem.LINUX) {
      return standard();
    }
    try {
      // To glibc, the empty name is the program with everything in its global scope.
      return SymbolLookup.libraryLookup("", Arena.global());
    } catch (IllegalArgumentException notGlibc) {
      return standard();
    }
  }
}
