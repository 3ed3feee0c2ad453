package muffin.core.abi;

import muffin.api.shape.Platform;

/** Finds a platform's rules for calls. */
public final class Abis {
  private Abis() {}

  /** {@return the rules of this JVM's platform} */
  public static Abi current() {
    return of(Platform.current());
  }

  /** {@return the rules of a platform} */
  public static Abi of(Platform platform) {
    // Not a switch: one over another module's enum loads a class of its own.
    if (platform == Platform.LINUX_X86_64) {
      return SystemV.ABI;
    }
    if (platform == Platform.MACOS_X86_64) {
      return SystemV.APPLE;
    }
    if (platform == Platform.WINDOWS_X64) {
      return WindowsX64.ABI;
    }
    return platform == Platform.MACOS_AARCH64 ? Aapcs64.APPLE : Aapcs64.LINUX;
  }
}
