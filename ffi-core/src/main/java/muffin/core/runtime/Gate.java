package muffin.core.runtime;

import static muffin.core.system.WordCall.call;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import muffin.core.log.Log;
import muffin.core.system.CodePage;
import muffin.core.system.GlobalSymbols;
import org.jspecify.annotations.Nullable;

/**
 * Machine code in front of a stub, which answers C itself where entering Java would kill the JVM:
 * on a thread that cannot be attached, because the JVM is exiting, and on one whose stack is nearly
 * full. It then writes a line to standard error and returns the callback's fallback result.
 *
 * <p>A table, hashed by thread pointer, has a word for each thread that was let through: that
 * pointer, and how many pages below it the stack still has ample room. Such a thread passes in a
 * dozen instructions. Any other is examined, and attached here rather than in the stub, which would
 * abort if it could not.
 *
 * <p>Gates are never freed, and refer to nothing in Java. Where there can be none, C is given the
 * stub itself.
 */
final class Gate {
  // The shared state. The assembly files name the same offsets.
  private static final int VM = 0;
  private static final int FUNCTIONS = 8;
  private static final int STACK_KEY = 64;
  private static final int DETACH_KEY = 72;
  private static final int LEAST_ROOM = 80;
  private static final int AMPLE_ROOM = 88;
  private static final int WAS_TIGHT = 96;
  private static final int EXIT_LINE = 104;
  private static final int STACK_LINE = 120;
  private static final int STATE_SIZE = 256 + 512 * Long.BYTES;

  // The data of one gate.
  private static final int STUB = 0;
  private static final int RESULT = 8;
  private static final int RESULT_SIZE = 16;
  private static final int DATA_SIZE = 24;

  private static final int JNI_DETACH_CURRENT_THREAD = 40;

  private static final int KIB = 1024;

  /** What the JDK's own code may need between a stub and a callback's exception handler. */
  private static final int WAY_IN = 32 * KIB;

  private static final long STATE = Arena.global().allocate(STATE_SIZE, 64).address();

  // The block that gates are being taken from. Guarded by the class.
  private static long nextEntrance;
  private static long nextData;
  private static int left;
  private static @Nullable GateCode code = GateCode.ofThisMachine();

  private final long address;
  private final long data;

  private Gate(long address, long data) {
    this.address = address;
    this.data = data;
  }

  static synchronized Gate before(MemorySegment stub) {
    if (left == 0 && (code == null || !addBlock(code))) {
      code = null;
      Memory.byteTo(Memory.ALL, STATE + WAS_TIGHT, (byte) 1);
      return new Gate(stub.address(), 0);
    }
    Gate gate = new Gate(nextEntrance, nextData);
    store(nextData + STUB, stub.address());
    nextEntrance += GateCode.ENTRANCE_SIZE;
    nextData += DATA_SIZE;
    left--;
    return gate;
  }

  /** Whether any callback has been entered without ample stack, or with no gate to tell. */
  static boolean wasStackTight() {
    return Memory.booleanAt(Memory.ALL, STATE + WAS_TIGHT);
  }

  /** The function pointer for C. */
  long address() {
    return address;
  }

  void refuseWith(Upcall.Fallback fallback) {
    if (data != 0) {
      store(data + RESULT, fallback.bits());
      store(data + RESULT_SIZE, fallback.sizeInMemory());
    }
  }

  private static boolean addBlock(GateCode machine) {
    int page = CodePage.SIZE;
    ByteBuffer text = ByteBuffer.allocate(page).order(ByteOrder.nativeOrder());
    text.put(machine.routines()).putLong(0, STATE);
    int first = (text.position() + GateCode.ENTRANCE_SIZE - 1) & -GateCode.ENTRANCE_SIZE;
    int count = (page - first) / GateCode.ENTRANCE_SIZE;
    long data = Arena.global().allocate((long) count * DATA_SIZE, Long.BYTES).address();
    text.position(first);
    for (long i = 0; i < count; i++) {
      machine.addEntrance(text, data + i * DATA_SIZE);
    }
    long block = CodePage.of(text.array());
    if (block == 0) {
      return unavailable("the system allows no new code");
    }
    if (nextEntrance == 0 && !fillState(block + GateCode.FORGET, page)) {
      return unavailable("the JVM or the C library lacks a function, or has no thread key left");
    }
    nextEntrance = block + first;
    nextData = data;
    left = count;
    return true;
  }

  private static boolean fillState(long forget, int page) {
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
      long function = GlobalSymbols.find(name);
      if (function == 0) {
        return false;
      }
      store(place, function);
      place += Long.BYTES;
    }
    if (GlobalSymbols.find("JNI_GetCreatedJavaVMs") == 0
        || (int) call("JNI_GetCreatedJavaVMs", STATE + VM, 1, 0) != 0
        || load(STATE + VM) == 0) {
      return false;
    }
    // HotSpot's red, yellow, reserved and shadow zones at their default sizes, in whole pages.
    long zones = 0;
    for (int zone : new int[] {4 * KIB, 8 * KIB, 4 * KIB, 80 * KIB}) {
      zones += (zone + page - 1) & -page;
    }
    store(STATE + LEAST_ROOM, zones + WAY_IN);
    store(STATE + AMPLE_ROOM, zones + WAY_IN + StackRoom.BYTES);
    storeLine(EXIT_LINE, "while the JVM was exiting");
    storeLine(STACK_LINE, "with too little stack left to enter Java");
    long detach = load(load(load(STATE + VM)) + JNI_DETACH_CURRENT_THREAD);
    return (int) call("pthread_key_create", STATE + STACK_KEY, forget, 0) == 0
        && (int) call("pthread_key_create", STATE + DETACH_KEY, detach, 0) == 0;
  }

  private static void storeLine(int offset, String when) {
    MemorySegment line =
        Arena.global()
            .allocateFrom(
                "muffin: C called a callback " + when + ", and got its fallback result.\n");
    store(STATE + offset, line.address());
    store(STATE + offset + Long.BYTES, line.byteSize() - 1);
  }

  private static boolean unavailable(String reason) {
    Log.of(Gate.class)
        .warn("Callbacks are not guarded against the JVM's exit or a full stack: {}", reason);
    return false;
  }

  private static long load(long address) {
    return Memory.longAt(Memory.ALL, address);
  }

  private static void store(long address, long value) {
    Memory.longTo(Memory.ALL, address, value);
  }
}
