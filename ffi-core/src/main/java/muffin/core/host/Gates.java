package muffin.core.host;

import static muffin.core.host.NativeBytes.word;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import muffin.core.log.Log;
import org.jspecify.annotations.Nullable;

/**
 * Makes the machine code that stands between C and Java's callbacks. It is never freed, and refers
 * to nothing in Java.
 *
 * <p>A <em>gate</em> is in front of a stub, and answers C itself where entering Java would kill the
 * JVM. A <em>framed</em> gate calls the stub with two more arguments, after all others on the
 * stack: a {@code va_list} of what C passed beyond the named ones, and an <em>ending</em>. That is
 * five words: a function and its arguments. If Java leaves a function there, the gate jumps to it
 * once the stub has returned, as if C had called that.
 *
 * <p>A <em>relay</em> calls a function, having saved what a callee keeps, with a mark beside it on
 * the stack. The <em>landing</em> is a function that searches the stack for the nearest mark, and
 * returns from that relay. A mark is its own address and a secret, so no data is taken for one, and
 * a call needs no record for its thread.
 */
public abstract class Gates {
  /** What all gates share. The offsets are those of {@code gate.inc}. */
  protected static final long STATE = Arena.global().allocate(256 + 512 * Long.BYTES, 64).address();

  private static final long VM = STATE;
  private static final long LEAST_ROOM = STATE + 8;
  private static final long AMPLE_ROOM = STATE + 16;
  private static final long SMALL_SIZE = STATE + 24;
  private static final long SMALL_CREDIT = STATE + 32;

  /** A byte that is set once a callback has been entered without ample stack. */
  public static final long WAS_TIGHT = STATE + 40;

  private static final long EXIT_LINE = STATE + 48;
  private static final long STACK_LINE = STATE + 64;
  private static final long FATAL_LINE = STATE + 80;
  protected static final long STACK_KEY = STATE + 96;
  protected static final long DETACH_KEY = STATE + 104;
  protected static final long FUNCTIONS = STATE + 112;

  // The data of one gate.
  private static final int NEXT = 0;
  private static final int RESULT = 8;
  private static final int RESULT_SIZE = 16;
  private static final int STUB = 24;
  private static final int STACK_BYTES = 32;
  private static final int POSITION = 40;
  private static final int ENDING = 48;
  private static final int DATA_SIZE = 56;

  // Where the routines start in a page of gates, or of a relay.
  protected static final int FORGET = 8;
  private static final int IS_SMALL = 16;
  private static final int LANDING = 16;
  private static final int DIE = 24;
  private static final int FRAMED = 32;
  protected static final int UNWIND_TABLE = 40;
  private static final int ENTER = 64;

  private static final int ENTRANCE_SIZE = 16;
  private static final int JNI_DETACH_CURRENT_THREAD = 40;

  protected static final int KIB = 1024;

  /** What a callback may need to report an overflow and to clean up, beyond its way in. */
  public static final int SPARE_STACK = 48 * KIB;

  /** What the JDK's own code may need between a stub and a callback's exception handler. */
  private static final int WAY_IN = 32 * KIB;

  /**
   * All that is asked of a small stack, such as each of musl's. The other margins would refuse
   * every callback there, so it takes its chance as a plain upcall does.
   */
  private static final int SHORTEST_WAY_IN = 12 * KIB;

  /** Of a stack on which a callback would be turned away. */
  public static final int FULL = 1;

  /** Of a stack that is too small to keep any of it spare. */
  public static final int SMALL = 2;

  /** One gate: the function pointer for C, and what its code reads. */
  public record Entrance(long address, long data, long routines) {
    /** Sets what C gets when it is turned away: these bits, or so many zeros in memory. */
    public void refuseWith(long bits, long sizeInMemory) {
      store(data + RESULT, bits);
      store(data + RESULT_SIZE, sizeInMemory);
    }

    /**
     * Sets how the stub is reached.
     *
     * @param stackBytes the size of the named arguments on the stack
     * @param position where the {@code va_list} starts among the registers, as the ABI puts that
     * @param mustEnd whether the process ends if Java is not entered, or leaves no ending
     */
    public void enter(boolean isFramed, long stackBytes, long position, boolean mustEnd) {
      store(data + STACK_BYTES, stackBytes);
      store(data + POSITION, position);
      store(data + ENDING, mustEnd ? routines + DIE : 0);
      store(data + NEXT, isFramed ? routines + FRAMED : word(data + STUB));
    }
  }

  protected final Host host;
  private final MachineCode gate;
  private final MachineCode relay;
  private final Map<Long, Long> relays = new HashMap<>();
  private long secret;
  private volatile long stackTest;

  // The page that gates are being taken from.
  private long routines;
  private long nextEntrance;
  private long nextData;
  private int left;

  protected Gates(Host host, MachineCode gate, MachineCode relay) {
    this.host = host;
    this.gate = gate;
    this.relay = relay;
  }

  /** Returns the address of a function that the JVM exports, or 0. */
  protected abstract long findInJvm(String name);

  /** Returns how much of a stack the JVM keeps for itself, with its default settings. */
  protected abstract long reservedStack();

  /** Fills in the system's functions and thread keys; returns false if something is lacking. */
  protected abstract boolean fillState(long routines, long detachThread);

  /** Returns the address of an executable copy of a page of gates or of a relay, or 0. */
  protected long install(byte[] code) {
    return host.install(code);
  }

  /** Tells whether there is a next gate, and makes a page of them if need be. */
  final synchronized boolean hasNext() {
    return left > 0 || addPage();
  }

  /** Returns the next gate, in front of a stub. Ask {@link Host#gates} before each. */
  public final synchronized Entrance next(long stub) {
    Entrance entrance = new Entrance(nextEntrance, nextData, routines);
    store(nextData + STUB, stub);
    nextEntrance += ENTRANCE_SIZE;
    nextData += DATA_SIZE;
    left--;
    return entrance;
  }

  /**
   * Returns a function that examines its thread's stack as a gate does, for it is one. It gives
   * {@link #FULL}, {@link #SMALL} or 0.
   */
  public final MemorySegment stackTest() {
    return MemorySegment.ofAddress(stackTest);
  }

  /**
   * Returns the relay for functions with so many bytes of arguments on the stack, or null if there
   * can be none. It takes the function as one more, after those.
   */
  public final synchronized @Nullable MemorySegment relay(long stackBytes) {
    Long page = relays.get(stackBytes);
    if (page == null) {
      secret = secret != 0 ? secret : ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE;
      ByteBuffer code = ByteBuffer.wrap(relay.bytes()).order(ByteOrder.nativeOrder());
      page = install(code.putLong(stackBytes).putLong(secret).array());
      if (page == 0) {
        return null;
      }
      relays.put(stackBytes, page);
    }
    return MemorySegment.ofAddress(page + ENTER);
  }

  /** Returns the landing, once there is a relay. */
  public final synchronized long landing() {
    return relays.values().iterator().next() + LANDING;
  }

  private boolean addPage() {
    int size = host.pageSize();
    ByteBuffer text = ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    text.put(gate.bytes()).putLong(0, STATE);
    int first = (text.position() + ENTRANCE_SIZE - 1) & -ENTRANCE_SIZE;
    int count = (size - first) / ENTRANCE_SIZE;
    long data = Arena.global().allocate((long) count * DATA_SIZE, Long.BYTES).address();
    text.position(first);
    for (long i = 0; i < count; i++) {
      addEntrance(text, data + i * DATA_SIZE);
    }
    long page = install(text.array());
    if (page == 0) {
      return unavailable("the system allows no new code");
    }
    if (routines == 0 && !start(page)) {
      return unavailable("the JVM or the C library lacks a function, or has no thread key left");
    }
    routines = page;
    nextEntrance = page + first;
    nextData = data;
    left = count;
    if (stackTest == 0) {
      Entrance test = next(page + IS_SMALL);
      test.refuseWith(FULL, 0);
      test.enter(false, 0, 0, false);
      store(test.data() + ENDING, page + IS_SMALL); // It does nothing, in place of a line.
      stackTest = test.address();
    }
    return true;
  }

  /** Appends the entrance of one gate, which takes the address of its data to the routines. */
  private void addEntrance(ByteBuffer page, long data) {
    if (gate == MachineCode.GATE_AARCH64) {
      page.putInt(0x58000050); // ldr x16, . + 8
      page.putInt(0x14000000 | (((ENTER - page.position()) >> 2) & 0x3ffffff)); // b enter
      page.putLong(data);
    } else {
      page.put((byte) 0x49).put((byte) 0xba).putLong(data); // mov r10, data
      page.put((byte) 0xe9).putInt(ENTER - (page.position() + Integer.BYTES)); // jmp enter
      page.put((byte) 0xcc);
    }
  }

  private boolean start(long page) {
    long findVms = findInJvm("JNI_GetCreatedJavaVMs");
    if (findVms == 0
        || (int) WordCall.call(MemorySegment.ofAddress(findVms), VM, 1, 0) != 0
        || word(VM) == 0) {
      return false;
    }
    long least = reservedStack() + WAY_IN;
    store(LEAST_ROOM, least);
    store(AMPLE_ROOM, least + SPARE_STACK);
    store(SMALL_SIZE, least + SPARE_STACK + 16 * KIB);
    store(SMALL_CREDIT, WAY_IN + SPARE_STACK - SHORTEST_WAY_IN);
    storeLine(
        EXIT_LINE,
        "muffin: C called a callback while the JVM was exiting, and got its fallback result.\n");
    storeLine(
        STACK_LINE,
        "muffin: C called a callback with too little stack left to enter Java, and got its fallback"
            + " result.\n");
    storeLine(
        FATAL_LINE,
        "muffin: C called a @NoReturn callback when Java could not end it: the stack was nearly"
            + " full, memory had run out, or the JVM was exiting. C does not expect it back, so the"
            + " process ends. Give the thread more stack, or finish with the library before exit.\n");
    return fillState(page, word(word(word(VM)) + JNI_DETACH_CURRENT_THREAD));
  }

  private static void storeLine(long address, String text) {
    MemorySegment line = Arena.global().allocateFrom(text);
    store(address, line.address());
    store(address + Long.BYTES, line.byteSize() - 1);
  }

  private static boolean unavailable(String reason) {
    Log.of(Gates.class)
        .warn("Callbacks are not guarded against the JVM's exit or a full stack: {}", reason);
    return false;
  }

  @SuppressWarnings("restricted")
  protected static void store(long address, long value) {
    MemorySegment.ofAddress(address).reinterpret(Long.BYTES).set(ValueLayout.JAVA_LONG, 0, value);
  }
}
