package muffin.core.host.windows;

import muffin.core.host.Gates;
import muffin.core.host.Host;
import muffin.core.host.MachineCode;
import org.jspecify.annotations.Nullable;

/**
 * The gates of Windows x64. A thread's own block tells where its stack ends, and the JVM is asked
 * at each call whether the thread is attached.
 */
final class WindowsGates extends Gates {
  private WindowsGates(Host host) {
    super(host, MachineCode.GATE_WINDOWS, MachineCode.UNWIND_WINDOWS);
  }

  static @Nullable Gates of(Host host) {
    return Host.architecture().equals("x86_64") ? new WindowsGates(host) : null;
  }

  @Override
  protected long findInJvm(String name) {
    long jvm = host.hold("jvm.dll");
    return jvm == 0 ? 0 : host.find(jvm, name);
  }

  /** HotSpot's red, yellow and shadow zones. */
  @Override
  protected long reservedStack() {
    return (4 + 12 + 32) * KIB;
  }

  @Override
  protected boolean fillState(long routines, long detachThread) {
    long place = FUNCTIONS;
    for (String name :
        new String[] {"FlsSetValue", "GetStdHandle", "WriteFile", "TerminateProcess"}) {
      store(place, Kernel32.function(name).address());
      place += Long.BYTES;
    }
    int key = (int) Kernel32.call("FlsAlloc", detachThread);
    store(DETACH_KEY, key);
    return key != -1;
  }

  /** With the table, Windows can walk through the code's frame to the handler of an exception. */
  @Override
  protected long install(byte[] code) {
    long page = super.install(code);
    if (page != 0) {
      Kernel32.call("RtlAddFunctionTable", page + UNWIND_TABLE, 1, page);
    }
    return page;
  }
}
