package muffin.core.system;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Turns the JDK's refusal of native access into an error that gives the flag. */
public final class NativeAccess {
  // Racy on purpose: access is never taken back, and a stale false only asks again.
  private static boolean granted;

  private NativeAccess() {}

  /**
   * Checks that this module may call C. Call it before touching a class that links in its static
   * initializer.
   *
   * @throws IllegalCallerException if the JVM denies it
   */
  public static void require() {
    if (!granted) {
      ask();
    }
  }

  /** Whether {@link #require} has passed, which initializes the JDK's segments and layouts. */
  public static boolean wasGranted() {
    return granted;
  }

  @SuppressWarnings("restricted")
  private static void ask() {
    try {
      // Only a restricted call tells "warn", which goes on, from "deny".
      var _ = MemorySegment.NULL.reinterpret(0);
    } catch (IllegalCallerException denied) {
      throw new IllegalCallerException(advice(NativeAccess.class.getModule()), denied);
    }
    var _ = ValueLayout.JAVA_LONG.byteSize();
    granted = true;
  }

  private static String advice(Module module) {
    String start = "Muffin cannot call C: native access is denied. Start java with ";
    if (!module.isNamed()) {
      return start
          + "--enable-native-access=ALL-UNNAMED, or put \"Enable-Native-Access: ALL-UNNAMED\" in"
          + " the manifest of the jar that java -jar runs.";
    }
    String flag = start + "--enable-native-access=" + module.getName();
    return ModuleLayer.boot().equals(module.getLayer())
        ? flag + "."
        : flag + ", or call enableNativeAccess on the controller of the layer that holds it.";
  }
}
