package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.BitSet;
import muffin.api.CType;
import muffin.testkit.values.Parts;
import org.jspecify.annotations.Nullable;

/** The laws of one value in memory. */
public record MemoryLaws<T>(Specimen<T> specimen) {
  static final byte POISON = (byte) 0xa5;

  public void roundTrip(T value) {
    specimen.as(
        Position.MEMORY,
        () -> {
          CType<T> type = specimen.memory();
          long step = type.alignment();
          long room = Parts.extent(type, value) + 7 * step;
          try (Arena arena = Arena.ofConfined()) {
            MemorySegment memory = arena.allocate(room, step);
            for (long offset : new long[] {0, step, 7 * step}) {
              roundTrip(value, memory, offset, arena);
            }
            if (step <= Long.BYTES) { // No Java array is aligned further.
              roundTrip(
                  value,
                  MemorySegment.ofArray(new long[(int) (room / Long.BYTES + 1)]),
                  step,
                  arena);
            }
          }
        });
  }

  private void roundTrip(T value, MemorySegment memory, long offset, Arena arena) {
    specimen.memory().write(memory.fill(POISON), offset, value, arena);
    String where = "at offset " + offset + (memory.isNative() ? "" : " of heap memory");
    specimen.expectEqual(where + " it came back as", value, specimen.memory().read(memory, offset));
  }

  public void layout(T value) {
    CType<T> any = specimen.any();
    long size = any.size();
    long alignment = any.alignment();
    if (Long.bitCount(alignment) != 1 || size % alignment != 0) {
      throw new AssertionError(
          "its size, "
              + size
              + ", is not a multiple of its alignment, "
              + alignment
              + ". Wrap it in an aligned struct.");
    }
    MemoryLayout layout = any.layout();
    if (layout.byteSize() != size || layout.byteAlignment() != alignment) {
      throw new AssertionError(
          "it has size " + size + " and alignment " + alignment + ", but its layout is " + layout);
    }
    specimen.as(
        Position.MEMORY,
        () -> {
          try (Arena arena = Arena.ofConfined()) {
            long extent = specimen.written(value, arena).byteSize();
            MemorySegment memory = arena.allocate(extent + alignment, alignment);
            if (alignment > 1) {
              expectRefusal(
                  IllegalArgumentException.class,
                  "misaligned",
                  value,
                  memory,
                  alignment / 2,
                  arena);
              expectRefusal(
                  IllegalArgumentException.class, "misaligned", value, memory.asSlice(1), 0, arena);
            }
            if (size > 0) {
              expectRefusal(
                  IndexOutOfBoundsException.class,
                  "short",
                  value,
                  memory.asSlice(0, size - 1),
                  0,
                  arena);
            }
          }
        });
  }

  private void expectRefusal(
      Class<? extends RuntimeException> expected,
      String place,
      T value,
      MemorySegment memory,
      long offset,
      Arena arena) {
    RefusalLaws.expectThrown(
        expected,
        "a write to a " + place + " place",
        () -> specimen.memory().write(memory, offset, value, arena));
    RefusalLaws.expectThrown(
        expected,
        "a read from a " + place + " place",
        () -> specimen.memory().read(memory, offset));
  }

  public void outlivesItsMemory(T value) {
    specimen.as(
        Position.MEMORY,
        () -> {
          T decoded;
          try (RecordingArena arena = new RecordingArena()) {
            MemorySegment own = specimen.written(value, arena);
            decoded = specimen.memory().read(own, 0);
            specimen.expectEqual("it came back as", value, decoded);
            // Pointers stay valid, so that a value which still follows them fails, and does not
            // crash.
            BitSet pointers = Parts.pointerBytes(specimen.memory().shape(), own.byteSize());
            for (int i = pointers.nextClearBit(0);
                i < own.byteSize();
                i = pointers.nextClearBit(i + 1)) {
              own.set(ValueLayout.JAVA_BYTE, i, (byte) ~own.get(ValueLayout.JAVA_BYTE, i));
            }
            arena.allocations().stream().skip(1).forEach(allocation -> allocation.fill((byte) 0));
            expectUnchanged("overwritten", value, decoded);
          }
          expectUnchanged("freed", value, decoded);
        });
  }

  private void expectUnchanged(String fate, T value, @Nullable T decoded) {
    String fix =
        "Copy the bytes when reading, or say borrowing(). Once its memory was "
            + fate
            + ", the decoded value";
    try {
      if (!specimen.areEqual(value, decoded, false)) {
        throw specimen.mismatch(fix + " became", value, decoded);
      }
    } catch (RuntimeException thrown) {
      throw new AssertionError(fix + " threw " + thrown, thrown);
    }
  }
}
