package muffin.core.host.linux;

import static muffin.core.host.NativeBytes.word;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import muffin.core.host.Gates;
import muffin.core.host.Host;
import org.jspecify.annotations.Nullable;

/**
 * The gates of Linux. A table, hashed by thread pointer, has a word for each thread that was let
 * through: that pointer, and how many pages below it the stack still has ample room. Such a thread
 * passes in a dozen instructions. Any other is examined, and attached here rather than in the stub,
 * which would abort if it could not.
 */
final class LinuxGates extends Gates {
  // The shared state. The assembly files name the same offsets.
  private static final int VM = 0;
  private static final int FUNCTIONS = 8;
  private static final int STACK_KEY = 64;
  private static final int DETACH_KEY = 72;
  private static final int LEAST_ROOM = 80;
  private static final int AMPLE_ROOM = 88;
  private static final int EXIT_LINE = 104;
  private static final int STACK_LINE = 120;

  private static final int JNI_DETACH_CURRENT_THREAD = 40;

  private static final int KIB = 1024;

  /** What the JDK's own code may need between a stub and a callback's exception handler. */
  private static final int WAY_IN = 32 * KIB;

  private final GateCode code;

  private LinuxGates(Host host, GateCode code) {
    super(host);
    this.code = code;
  }

  static @Nullable Gates of(Host host) {
    GateCode code = GateCode.ofThisMachine();
    return code == null ? null : new LinuxGates(host, code);
  }

  @Override
  protected byte[] routines() {
    return code.routines();
  }

  @Override
  protected void addEntrance(ByteBuffer block, long data) {
    code.addEntrance(block, data);
  }

  @Override
  protected boolean fillState(long block, int spareStack) {
    String[] names = {
      "pthread_self",
      "pthread_getspecific",
      "pthread_setspecific",
      "pthread_getattr_np",
      "pthread_attr_getstack",
      "pthread_attr_destroy",
      "write"
    };
    long place = STATE + FUNCTIONS;
    for (String name : names) {
      long function = host.findGlobal(name);
      if (function == 0) {
        return false;
      }
      store(place, function);
      place += Long.BYTES;
    }
    if (host.findGlobal("JNI_GetCreatedJavaVMs") == 0
        || (int) host.call("JNI_GetCreatedJavaVMs", STATE + VM, 1, 0) != 0
        || word(STATE + VM) == 0) {
      return false;
    }
    // HotSpot's red, yellow, reserved and shadow zones at their default sizes, in whole pages.
    int page = host.pageSize();
    long zones = 0;
    for (int zone : new int[] {4 * KIB, 8 * KIB, 4 * KIB, 80 * KIB}) {
      zones += (zone + page - 1) & -page;
    }
    store(STATE + LEAST_ROOM, zones + WAY_IN);
    store(STATE + AMPLE_ROOM, zones + WAY_IN + spareStack);
    storeLine(EXIT_LINE, "while the JVM was exiting");
    storeLine(STACK_LINE, "with too little stack left to enter Java");
    long detach = word(word(word(STATE + VM)) + JNI_DETACH_CURRENT_THREAD);
    return (int) host.call("pthread_key_create", STATE + STACK_KEY, block + GateCode.FORGET, 0) == 0
        && (int) host.call("pthread_key_create", STATE + DETACH_KEY, detach, 0) == 0;
  }

  private static void storeLine(int offset, String when) {
    MemorySegment line =
        Arena.global()
            .allocateFrom(
                "muffin: C called a callback " + when + ", and got its fallback result.\n");
    store(STATE + offset, line.address());
    store(STATE + offset + Long.BYTES, line.byteSize() - 1);
  }
}
