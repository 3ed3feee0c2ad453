package muffin.core.host.linux;

import muffin.core.host.Gates;
import muffin.core.host.Host;
import muffin.core.host.MachineCode;
import org.jspecify.annotations.Nullable;

/**
 * The gates of Linux. A table, hashed by thread pointer, has a word for each thread that was let
 * through: that pointer, and how many pages below it the stack still has ample room. Such a thread
 * passes in a dozen instructions. Any other is examined, and attached here rather than in the stub,
 * which would abort if it could not.
 */
final class LinuxGates extends Gates {
  private LinuxGates(Host host, MachineCode gate, MachineCode relay) {
    super(host, gate, relay);
  }

  static @Nullable Gates of(Host host) {
    if (Host.architecture().equals("x86_64")) {
      return new LinuxGates(host, MachineCode.GATE_X86_64, MachineCode.UNWIND_X86_64);
    }
    return Host.architecture().equals("aarch64")
        ? new LinuxGates(host, MachineCode.GATE_AARCH64, MachineCode.UNWIND_AARCH64)
        : null;
  }

  @Override
  protected long findInJvm(String name) {
    return host.findGlobal(name);
  }

  /** HotSpot's red, yellow, reserved and shadow zones, in whole pages. */
  @Override
  protected long reservedStack() {
    int page = host.pageSize();
    long zones = 0;
    for (int zone : new int[] {4 * KIB, 8 * KIB, 4 * KIB, 80 * KIB}) {
      zones += (zone + page - 1) & -page;
    }
    return zones;
  }

  @Override
  protected boolean fillState(long routines, long detachThread) {
    String[] names = {
      "pthread_self",
      "pthread_getspecific",
      "pthread_setspecific",
      "pthread_getattr_np",
      "pthread_attr_getstack",
      "pthread_attr_destroy",
      "write",
      "_exit"
    };
    long place = FUNCTIONS;
    for (String name : names) {
      long function = host.findGlobal(name);
      if (function == 0) {
        return false;
      }
      store(place, function);
      place += Long.BYTES;
    }
    return (int) host.call("pthread_key_create", STACK_KEY, routines + FORGET, 0) == 0
        && (int) host.call("pthread_key_create", DETACH_KEY, detachThread, 0) == 0;
  }
}
