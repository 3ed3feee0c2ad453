package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import org.jspecify.annotations.Nullable;

/** Borrows core's encoder and decoder through a serde, as only core may reach all of memory. */
final class Loans {
  /** Its value is the code to run: what is written, or for a read what is in scope. */
  private static final class Borrower implements Serde.InMemory<Object> {
    @Override
    public Object read(MemorySegment segment, long offset, Decoder decoder) {
      READING.get().accept(decoder);
      return READING.get();
    }

    @Override
    @SuppressWarnings("unchecked") // Only withEncoder writes one.
    public void write(MemorySegment segment, long offset, Object errand, Encoder encoder) {
      ((Consumer<Encoder>) errand).accept(encoder);
    }
  }

  private record CountingDecoder(Decoder core, long count) implements Decoder {
    @Override
    public MemorySegment borrow(long address, long size) {
      return core.borrow(address, size);
    }

    @Override
    public MemorySegment memory() {
      return core.memory();
    }

    @Override
    public int checkedSize(long address, long count, long elementSize) {
      return core.checkedSize(address, count, elementSize);
    }

    @Override
    public <U> @Nullable U read(CType<U> type, MemorySegment segment, long offset) {
      return core.read(type, segment, offset);
    }

    @Override
    public Snapshot snapshot(MemorySegment segment, long offset, long size) {
      return core.snapshot(segment, offset, size);
    }

    @Override
    public void whenDone(Runnable action) {
      core.whenDone(action);
    }
  }

  private static final ScopedValue<Consumer<Decoder>> READING = ScopedValue.newInstance();
  private static final CType<Object> LENDER =
      CTypes.inMemory(Object.class, CTypes.BYTE.shape(), new Borrower());

  private Loans() {}

  /** What the encoder allocates lives in the arena. */
  static <R> R withEncoder(Arena arena, Function<Encoder, R> use) {
    List<R> result = new ArrayList<>();
    Consumer<Encoder> errand = encoder -> result.add(use.apply(encoder));
    LENDER.write(MemorySegment.ofArray(new byte[1]), 0, errand, arena);
    return result.getFirst();
  }

  static <R> R withDecoder(OptionalLong count, Function<Decoder, R> use) {
    List<R> result = new ArrayList<>();
    ScopedValue.where(
            READING,
            decoder -> result.add(use.apply(new CountingDecoder(decoder, count.orElse(0)))))
        .run(() -> LENDER.read(MemorySegment.ofArray(new byte[1]), 0));
    return result.getFirst();
  }

  /** Bytes at an address that the kit knows to be valid. */
  static MemorySegment memoryAt(long address, long size) {
    return withDecoder(OptionalLong.empty(), Decoder::memory).asSlice(address, size);
  }
}
