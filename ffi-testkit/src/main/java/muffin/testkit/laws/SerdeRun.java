package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.testkit.values.Parts;
import org.jspecify.annotations.Nullable;

/**
 * One write by a hand-written serde, straight into guarded and poisoned memory. Core gives a serde
 * zeroed scratch and copies out its bytes alone, which would hide an overrun until it did harm.
 */
final class SerdeRun implements Encoder {
  /** Memory that the serde may use, between two guards. */
  static final class Region {
    static final int GUARD = 32;

    final String name;
    final MemorySegment whole;
    final long size;
    long inUse;

    Region(String name, MemorySegment whole) {
      this.name = name;
      this.whole = whole;
      this.size = whole.byteSize() - 2 * GUARD;
      this.inUse = size;
    }

    long address() {
      return whole.address() + GUARD;
    }

    boolean contains(long address) {
      return address >= address() && address <= address() + size;
    }
  }

  final Parts.Custom part;
  final List<Region> regions = new ArrayList<>();
  private final Arena arena;
  private final List<byte[]> nested = new ArrayList<>();
  private @Nullable Encoder core;
  private byte poison;
  private int allocated;
  private int written;

  SerdeRun(Parts.Custom part, Arena arena) {
    this.part = part;
    this.arena = arena;
  }

  /**
   * Writes the value, and returns its address. A second write gets the same addresses and nested
   * bytes as the first, so that only the poison can make a difference.
   */
  @SuppressWarnings("unchecked") // The value was taken from this type's place.
  long write(byte poison) {
    this.poison = poison;
    allocated = 0;
    written = 0;
    return Loans.withEncoder(
        arena,
        lent -> {
          core = lent;
          if (part.type().serde() instanceof Serde.BehindPointer<?> serde) {
            return ((Serde.BehindPointer<Object>) serde).encode(part.value(), this);
          }
          Region own = next("its " + part.size() + " bytes", part.size(), part.type().alignment());
          own.whole.asSlice(Region.GUARD, own.size).fill((byte) 0); // As the interface promises.
          ((Serde.InMemory<Object>) part.type().serde())
              .write(own.whole, Region.GUARD, part.value(), this);
          return own.address();
        });
  }

  /** Reads what was written. A value in place may be given no more than its own bytes. */
  Object read(long address, boolean isCutOff) {
    return Loans.withDecoder(
        part.count(),
        decoder -> {
          if (part.type().serde() instanceof Serde.BehindPointer<?> serde) {
            return serde.decode(address, decoder);
          }
          Serde.InMemory<?> serde = (Serde.InMemory<?>) part.type().serde();
          Region own = regions.getFirst();
          return isCutOff
              ? serde.read(own.whole.asSlice(Region.GUARD, own.size), 0, decoder)
              : serde.read(own.whole, Region.GUARD, decoder);
        });
  }

  private Region next(String name, long size, long alignment) {
    if (allocated == regions.size()) {
      regions.add(region(name, size, alignment));
    } else if (regions.get(allocated).size != size) {
      regions.set(allocated, region(name, size, alignment));
    }
    Region region = regions.get(allocated++);
    region.whole.fill(poison);
    region.inUse = size;
    return region;
  }

  private Region region(String name, long size, long alignment) {
    // Far more lies beyond the guards, so that a long overrun stays in the kit's own memory.
    long margin = Math.max(4096, alignment);
    return new Region(
        name,
        arena
            .allocate(size + 2 * margin, alignment)
            .asSlice(margin - Region.GUARD, size + 2 * Region.GUARD));
  }

  @Override
  public MemorySegment memory() {
    return Objects.requireNonNull(core).memory();
  }

  @Override
  public long allocate(long size, long alignment) {
    return next("the " + size + " bytes that it allocated", size, alignment).address();
  }

  @Override
  public void shrink(long address, long size) {
    Region last = allocated == 0 ? null : regions.get(allocated - 1);
    if (last == null || last.address() != address || size < 0 || size > last.size) {
      throw new AssertionError(
          "it called shrink with " + size + " bytes that are not the start of its last allocation");
    }
    last.inUse = size;
  }

  @Override
  public long copy(MemorySegment heap, Serde.Direction direction, long alignment) {
    long address = allocate(heap.byteSize(), Math.max(16, alignment));
    MemorySegment copy = memory().asSlice(address, heap.byteSize());
    return (direction == Serde.Direction.OUT ? copy.fill((byte) 0) : copy.copyFrom(heap)).address();
  }

  @Override
  public void afterCall(Runnable action) {
    // No call follows this write.
  }

  @Override
  public void onRelease(Runnable action) {
    Objects.requireNonNull(core).onRelease(action);
  }

  @Override
  public void counted(long count) {
    Objects.requireNonNull(core).counted(count);
  }

  @Override
  public long count() {
    return part.count().orElse(0);
  }

  @Override
  public <U> void write(CType<U> type, MemorySegment segment, long offset, @Nullable U value) {
    MemorySegment place = segment.asSlice(offset, Parts.extent(type, value));
    Objects.requireNonNull(core).write(type, segment, offset, value);
    if (written == nested.size()) {
      nested.add(HexDump.bytes(place));
    } else if (nested.get(written).length == place.byteSize()) {
      place.copyFrom(MemorySegment.ofArray(nested.get(written)));
    }
    written++;
  }
}
