package muffin.api.shape;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An operating system and processor, which together fix how C lays out and passes data. */
public enum Platform {
  /** Linux on x86-64: LP64 and the System V ABI. */
  LINUX_X86_64,
  /** Linux on AArch64: LP64 and AAPCS64, where {@code char} is unsigned. */
  LINUX_AARCH64,
  /** macOS on Apple silicon: LP64 and Apple's form of AAPCS64. */
  MACOS_AARCH64,
  /** Windows on x64: LLP64 and Microsoft's layout rules. */
  WINDOWS_X64,
  /** macOS on Intel: LP64 and the System V ABI. */
  MACOS_X86_64;

  private static final @Nullable Platform CURRENT = detect();

  /**
   * {@return the platform of this JVM}
   *
   * @throws UnsupportedOperationException if it is none of these
   */
  public static Platform current() {
    if (CURRENT == null) {
      throw new UnsupportedOperationException(
          "Muffin does not know the C ABI of "
              + System.getProperty("os.name")
              + " on "
              + System.getProperty("os.arch")
              + ". It runs on "
              + Arrays.toString(values())
              + ".");
    }
    return CURRENT;
  }

  private static @Nullable Platform detect() {
    String os = System.getProperty("os.name", "");
    String arch = System.getProperty("os.arch", "");
    if (arch.equals("amd64") || arch.equals("x86_64")) {
      if (os.startsWith("Mac")) {
        return MACOS_X86_64;
      }
      return os.startsWith("Linux") ? LINUX_X86_64 : os.startsWith("Windows") ? WINDOWS_X64 : null;
    }
    if (arch.equals("aarch64")) {
      return os.startsWith("Linux") ? LINUX_AARCH64 : os.startsWith("Mac") ? MACOS_AARCH64 : null;
    }
    return null;
  }
}
