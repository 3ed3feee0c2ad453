package muffin.core.system;

import java.nio.charset.Charset;

/** The kinds of system that differ in how they load libraries and report errors. */
public enum OperatingSystem {
  LINUX,
  MACOS,
  WINDOWS,
  /** Another Unix, of which only POSIX is assumed. */
  OTHER;

  public static final OperatingSystem CURRENT = named(System.getProperty("os.name", ""));

  /** Returns the processor as {@code uname -m} names it on Linux, such as {@code x86_64}. */
  public static String architecture() {
    String name = System.getProperty("os.arch", "");
    return name.equals("amd64") ? "x86_64" : name;
  }

  /** Returns the encoding of file names and of the system's messages. */
  public static Charset charset() {
    return Charset.forName(
        System.getProperty("sun.jnu.encoding", "UTF-8"), Charset.defaultCharset());
  }

  private static OperatingSystem named(String name) {
    if (name.startsWith("Linux")) {
      return LINUX;
    }
    if (name.startsWith("Mac")) {
      return MACOS;
    }
    return name.startsWith("Windows") ? WINDOWS : OTHER;
  }
}
