package muffin.core.host.current;

import muffin.core.host.Host;
import muffin.core.host.linux.LinuxHost;
import muffin.core.host.macos.MacHost;
import muffin.core.host.posix.PosixHost;
import muffin.core.host.windows.WindowsHost;

/** The one place that asks which system this is. */
public final class Current {
  public static final Host HOST = named(System.getProperty("os.name", ""));

  private Current() {}

  // Factories, as the verifier would load every class whose constructor is called here.
  private static Host named(String name) {
    if (name.startsWith("Linux")) {
      return LinuxHost.create();
    }
    if (name.startsWith("Mac")) {
      return MacHost.create();
    }
    return name.startsWith("Windows") ? WindowsHost.create() : PosixHost.named(name);
  }
}
