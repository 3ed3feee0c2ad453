package muffin.core.host;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import muffin.core.log.Log;
import org.jspecify.annotations.Nullable;

/**
 * Makes gates: machine code in front of a stub, which answers C itself where entering Java would
 * kill the JVM. They come a page at a time, are never freed, and refer to nothing in Java.
 */
public abstract class Gates {
  /** What all gates share. The assembly files name its offsets. */
  protected static final long STATE = Arena.global().allocate(256 + 512 * Long.BYTES, 64).address();

  /** A byte that is set once a callback has been entered without ample stack. */
  public static final long WAS_TIGHT = STATE + 96;

  protected static final int ENTRANCE_SIZE = 16;

  // The data of one gate.
  private static final int STUB = 0;
  private static final int RESULT = 8;
  private static final int RESULT_SIZE = 16;
  private static final int DATA_SIZE = 24;

  /** One gate: the function pointer for C, and what its code reads. */
  public record Entrance(long address, long data) {
    /** Sets what C gets when it is turned away: these bits, or so many zeros in memory. */
    public void refuseWith(long bits, long sizeInMemory) {
      store(data + RESULT, bits);
      store(data + RESULT_SIZE, sizeInMemory);
    }
  }

  protected final Host host;

  // The block that gates are being taken from.
  private long nextEntrance;
  private long nextData;
  private int left;

  protected Gates(Host host) {
    this.host = host;
  }

  /** Returns what all the gates in a block share. It starts with room for the state's address. */
  protected abstract byte[] routines();

  /** Appends the entrance of one gate, which takes the address of its data to the routines. */
  protected abstract void addEntrance(ByteBuffer block, long data);

  /** Fills the state in, given the first block; returns false if something is lacking. */
  protected abstract boolean fillState(long block, int spareStack);

  /**
   * Returns a gate in front of a stub, or null if there can be no more. One thread at a time.
   *
   * @param spareStack how many bytes beyond the least make a stack ample
   */
  public final @Nullable Entrance before(long stub, int spareStack) {
    if (left == 0 && !addBlock(spareStack)) {
      return null;
    }
    Entrance gate = new Entrance(nextEntrance, nextData);
    store(nextData + STUB, stub);
    nextEntrance += ENTRANCE_SIZE;
    nextData += DATA_SIZE;
    left--;
    return gate;
  }

  private boolean addBlock(int spareStack) {
    int page = host.pageSize();
    ByteBuffer text = ByteBuffer.allocate(page).order(ByteOrder.nativeOrder());
    text.put(routines()).putLong(0, STATE);
    int first = (text.position() + ENTRANCE_SIZE - 1) & -ENTRANCE_SIZE;
    int count = (page - first) / ENTRANCE_SIZE;
    long data = Arena.global().allocate((long) count * DATA_SIZE, Long.BYTES).address();
    text.position(first);
    for (long i = 0; i < count; i++) {
      addEntrance(text, data + i * DATA_SIZE);
    }
    long block = host.install(text.array());
    if (block == 0) {
      return unavailable("the system allows no new code");
    }
    if (nextEntrance == 0 && !fillState(block, spareStack)) {
      return unavailable("the JVM or the C library lacks a function, or has no thread key left");
    }
    nextEntrance = block + first;
    nextData = data;
    left = count;
    return true;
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
