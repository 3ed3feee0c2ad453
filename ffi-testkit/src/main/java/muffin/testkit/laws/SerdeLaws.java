package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.testkit.laws.SerdeRun.Region;
import muffin.testkit.values.DeepEquality;
import muffin.testkit.values.Parts;
import muffin.testkit.values.Printer;

/**
 * The laws that are checked on the whole value through core, and on each hand-written serde in it
 * directly.
 */
public record SerdeLaws<T>(Specimen<T> specimen) {
  private static final byte POISON = MemoryLaws.POISON;
  private static final byte OTHER_POISON = 0x5a;

  public void staysWithinBounds(T value) {
    forEachSerde(
        value,
        run -> {
          writeWithinGuards(run, OTHER_POISON);
          long address = writeWithinGuards(run, POISON);
          if (address != 0) {
            readWithinGuards(run, address);
          }
        });
    specimen.as(
        Position.MEMORY,
        () -> {
          byte[] bytes = writtenOver(value, POISON);
          expectGuards("it", "its bytes", bytes, POISON);
        });
  }

  private static long writeWithinGuards(SerdeRun run, byte poison) {
    long address = run.write(poison);
    run.regions.forEach(
        region -> expectGuards(who(run), region.name, HexDump.bytes(region.whole), poison));
    return address;
  }

  private static void expectGuards(String who, String what, byte[] bytes, byte poison) {
    BitSet spoilt = new BitSet();
    for (int i = 0; i < bytes.length; i++) {
      spoilt.set(i, (i < Region.GUARD || i >= bytes.length - Region.GUARD) && bytes[i] != poison);
    }
    if (!spoilt.isEmpty()) {
      throw new AssertionError(
          who
              + " wrote outside "
              + what
              + ", at offset "
              + (spoilt.nextSetBit(0) - Region.GUARD)
              + ":"
              + HexDump.of(bytes, Region.GUARD, spoilt));
    }
  }

  /**
   * Changes the bytes around the value, one guard at a time: what is read must not change with
   * them.
   */
  private static void readWithinGuards(SerdeRun run, long address) {
    // Zeros end a search for a missing terminator.
    run.regions.forEach(
        region -> region.whole.asSlice(region.whole.byteSize() - Long.BYTES).fill((byte) 0));
    try {
      Object first = run.read(address, false);
      for (Region region : run.regions) {
        long end = Region.GUARD + region.inUse;
        expectSameRead(run, address, first, region, 0, Region.GUARD);
        expectSameRead(run, address, first, region, end, region.whole.byteSize() - Long.BYTES);
      }
      run.read(address, true);
    } catch (IndexOutOfBoundsException outside) {
      throw new AssertionError(
          who(run) + " read outside its " + run.part.size() + " bytes: " + outside.getMessage(),
          outside);
    }
  }

  private static void expectSameRead(
      SerdeRun run, long address, Object first, Region region, long from, long to) {
    MemorySegment guard = region.whole.asSlice(from, to - from);
    byte[] before = HexDump.bytes(region.whole);
    guard.fill(OTHER_POISON);
    Object second = run.read(address, false);
    if (DeepEquality.showsContent(first)
        && !new DeepEquality(false).test(run.part.type(), first, second)) {
      throw new AssertionError(
          who(run)
              + " read outside "
              + region.name
              + ". It gave "
              + Printer.print(first)
              + ", and "
              + Printer.print(second)
              + " once the marked bytes changed:"
              + HexDump.of(
                  before, Region.GUARD, HexDump.differences(before, HexDump.bytes(region.whole))));
    }
  }

  public void ignoresWhatWasThere(T value) {
    forEachSerde(
        value,
        run -> {
          run.write(OTHER_POISON);
          List<byte[]> first = run.regions.stream().map(SerdeLaws::bytesInUse).toList();
          run.write(POISON);
          for (int i = 0; i < first.size(); i++) {
            Region region = run.regions.get(i);
            byte[] second = bytesInUse(region);
            BitSet different = HexDump.differences(second, first.get(i));
            if (i == 0 && run.part.type().serde() instanceof Serde.InMemory<?>) {
              different.andNot(
                  Parts.pointerBytes(run.part.type().shape())); // Law 12 asks where they point.
            }
            if (!different.isEmpty()) {
              throw new AssertionError(
                  who(run)
                      + " gave different contents to "
                      + region.name
                      + " when written twice. Encoder.allocate does not zero, and a5 was there before:"
                      + HexDump.of(second, 0, different));
            }
          }
        });
    specimen.as(
        Position.MEMORY,
        () -> {
          byte[] first = inner(writtenOver(value, POISON));
          BitSet different = HexDump.differences(first, inner(writtenOver(value, OTHER_POISON)));
          different.andNot(Parts.pointerBytes(specimen.memory().shape(), first.length));
          if (!different.isEmpty()) {
            throw new AssertionError(
                "two writes of one value gave different bytes:" + HexDump.of(first, 0, different));
          }
        });
  }

  public void allocatesFromTheEncoder(T value) {
    forEachSerde(
        value,
        run -> {
          List<Long> first = pointers(run);
          List<Long> second = pointers(run);
          // One address both times is a constant, or an allocation of the encoder's, which repeats
          // them.
          for (int i = 0; i < first.size(); i++) {
            long address = second.get(i);
            if (first.get(i) != address
                && run.regions.stream().noneMatch(region -> region.contains(address))) {
              throw new AssertionError(
                  who(run)
                      + " points to new memory at 0x"
                      + Long.toHexString(address)
                      + " that is not the encoder's, so Muffin can"
                      + " neither keep it alive nor free it. Use Encoder.allocate.");
            }
          }
        });
  }

  private static List<Long> pointers(SerdeRun run) {
    long address = run.write(POISON);
    if (run.part.type().serde() instanceof Serde.BehindPointer<?>) {
      return List.of(address);
    }
    BitSet bytes = Parts.pointerBytes(run.part.type().shape());
    List<Long> pointers = new ArrayList<>();
    for (int at = bytes.nextSetBit(0); at >= 0; at = bytes.nextSetBit(at + Long.BYTES)) {
      pointers.add(
          run.regions
              .getFirst()
              .whole
              .get(ValueLayout.JAVA_LONG_UNALIGNED, Region.GUARD + (long) at));
    }
    return pointers;
  }

  private void forEachSerde(T value, Consumer<SerdeRun> check) {
    for (Parts.Custom part : Parts.custom(specimen.any(), value)) {
      try (Arena arena = Arena.ofConfined()) {
        check.accept(new SerdeRun(part, arena));
      }
    }
  }

  /** The value as core writes it, between guards. */
  private byte[] writtenOver(T value, byte poison) {
    CType<T> type = specimen.memory();
    long extent = Parts.extent(type, value);
    long offset = Math.max(Region.GUARD, type.alignment());
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment memory =
          arena.allocate(offset + extent + Region.GUARD, type.alignment()).fill(poison);
      type.write(memory, offset, value, arena);
      return HexDump.bytes(memory.asSlice(offset - Region.GUARD));
    }
  }

  private static byte[] inner(byte[] guarded) {
    return Arrays.copyOfRange(guarded, Region.GUARD, guarded.length - Region.GUARD);
  }

  private static byte[] bytesInUse(Region region) {
    return HexDump.bytes(region.whole.asSlice(Region.GUARD, region.inUse));
  }

  private static String who(SerdeRun run) {
    return run.part.type().serde().getClass().getName()
        + (run.part.path().isEmpty() ? "" : ", at value" + run.part.path() + ",");
  }
}
