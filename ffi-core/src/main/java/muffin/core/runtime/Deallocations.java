package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import muffin.core.host.SharedCalls;
import org.jspecify.annotations.Nullable;

/** The pointers that a call must hand to C's deallocators once it has copied what they point to. */
final class Deallocations {
  private @Nullable MemorySegment[] functions = new MemorySegment[2];
  private long[] addresses = new long[2];
  private int count;

  void add(MemorySegment function, long address) {
    for (int i = 0; i < count; i++) {
      if (addresses[i] == address) {
        return;
      }
    }
    if (count == addresses.length) {
      functions = Arrays.copyOf(functions, count * 2);
      addresses = Arrays.copyOf(addresses, count * 2);
    }
    functions[count] = function;
    addresses[count++] = address;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void run() {
    if (count == 0) {
      return;
    }
    Throwable failure = null;
    while (count > 0) {
      MemorySegment function = functions[--count];
      functions[count] = null;
      try {
        free(Objects.requireNonNull(function), addresses[count]);
      } catch (Throwable thrown) {
        failure = Failures.merge(failure, thrown);
      }
    }
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
  }

  static void free(MemorySegment function, long address) {
    Free.call(function, address);
  }

  /** As a call, it gets what the callbacks that a deallocator runs throw. */
  private static final class Free extends Pending.Call {
    static void call(MemorySegment function, long address) {
      Hold library = Holds.acquire(function);
      try {
        SharedCalls.longOfFew(function, address, 0, 0);
      } catch (Throwable thrown) {
        throw Failures.rethrow(thrown);
      } finally {
        Holds.release(library, function);
      }
      Pending.rethrow();
    }
  }
}
