package muffin.core;

import muffin.core.host.Host;

/**
 * Changes how a library's symbols are bound, for plug-ins that expect their host's. On Windows,
 * where a DLL names the DLL of each symbol that it uses, neither has any effect.
 */
public enum LoadOption {
  /** Libraries that are loaded later may use this one's symbols, as with {@code RTLD_GLOBAL}. */
  GLOBAL(Host.GLOBAL),

  /**
   * A function that the library uses need not be there until it is called, as with {@code
   * RTLD_LAZY}. If it is missing then, the system ends the process.
   */
  LAZY(Host.LAZY);

  private final int bit;

  LoadOption(int bit) {
    this.bit = bit;
  }

  static int bits(LoadOption[] options) {
    int bits = 0;
    for (LoadOption option : options) {
      bits |= option.bit;
    }
    return bits;
  }
}
