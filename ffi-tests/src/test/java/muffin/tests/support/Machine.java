package muffin.tests.support;

import muffin.api.shape.Platform;

/**
 * What a test that runs everywhere must know about where it runs.
 *
 * <p>A test runs on Linux with glibc only, unless it is tagged {@code portable}: then it runs on
 * Windows and musl too. Within such a class, {@code unix} keeps a test off Windows, and {@code
 * glibc} off both. One that is tagged {@code windows} or {@code musl} runs only there.
 */
public final class Machine {
  public static final boolean IS_WINDOWS = Platform.current() == Platform.WINDOWS_X64;

  /** A platform on which C's {@code long} has another size. */
  public static final Platform OTHER = IS_WINDOWS ? Platform.LINUX_X86_64 : Platform.WINDOWS_X64;

  private Machine() {}

  /** Where a jar keeps this machine's libraries. */
  public static String resourceFolder() {
    String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
    return "META-INF/native/" + (IS_WINDOWS ? "windows-" : "linux-") + processor + "/";
  }
}
