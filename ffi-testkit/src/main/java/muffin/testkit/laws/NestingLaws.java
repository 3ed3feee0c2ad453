package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;

/** The laws of a value inside another. */
public record NestingLaws<T>(Specimen<T> specimen) {
  private static final byte BEFORE = 0x11;
  private static final byte AFTER = 0x22;

  public void asMember(T value) {
    specimen.as(
        Position.MEMBER,
        () -> {
          asMember(value, false);
          asMember(value, true);
        });
  }

  @SuppressWarnings("unchecked") // The member has this type.
  private void asMember(T value, boolean isPacked) {
    CType<Map<String, Object>> struct =
        specimen.once(
            List.of("struct", isPacked),
            () ->
                CTypes.struct("struct holder", new LayoutRules(Platform.current(), isPacked, 0, 0))
                    .member("before", CTypes.BYTE)
                    .member("value", specimen.memory())
                    .member("after", CTypes.BYTE)
                    .buildMap());
    String where =
        "at offset "
            + struct.offsetOf("value")
            + " of a "
            + (isPacked ? "packed struct" : "struct");
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment memory = arena.allocate(struct.size(), struct.alignment());
      struct.write(memory, 0, Map.of("before", BEFORE, "value", value, "after", AFTER), arena);
      Map<String, Object> read = Objects.requireNonNull(struct.read(memory, 0));
      byte[] bytes = HexDump.bytes(memory);
      BitSet spoilt = new BitSet();
      spoilt.set(0, bytes[0] != BEFORE);
      spoilt.set((int) struct.offsetOf("after"), bytes[(int) struct.offsetOf("after")] != AFTER);
      if (!spoilt.isEmpty()) {
        throw new AssertionError(
            where + " it overwrote its neighbour:" + HexDump.of(bytes, 0, spoilt));
      }
      specimen.expectEqual(where + " it came back as", value, (T) read.get("value"));
    } catch (IllegalArgumentException thrown) {
      if (isPacked) {
        throw new AssertionError(
            where
                + " it threw "
                + thrown
                + "\nA serde must work at any alignment: use the _UNALIGNED layouts.",
            thrown);
      }
      throw thrown;
    }
  }

  public void asElement(T first, T second) {
    List<T> values = List.of(first, second, first);
    specimen.as(
        Position.ELEMENT,
        () ->
            asElement(
                specimen.once(
                    "array",
                    () ->
                        CTypes.array(
                            specimen.memory().javaType().arrayType(),
                            specimen.memory(),
                            values.size())),
                values));
  }

  @SuppressWarnings("unchecked") // The array is of this type.
  private <A> void asElement(CType<A> type, List<T> values) {
    A array = (A) Array.newInstance(specimen.memory().javaType(), values.size());
    for (int i = 0; i < values.size(); i++) {
      Array.set(array, i, values.get(i));
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment memory = arena.allocate(type.size(), type.alignment());
      type.write(memory, 0, array, arena);
      A read = Objects.requireNonNull(type.read(memory, 0));
      Ptr<T> pointer = specimen.memory().at(memory);
      for (int i = 0; i < values.size(); i++) {
        specimen.expectEqual(
            "element " + i + " of " + values.size() + " came back as",
            values.get(i),
            (T) Array.get(read, i));
        if (type.size() > 0) {
          specimen.expectEqual(
              "through a Ptr, element " + i + " came back as", values.get(i), pointer.get(i));
        }
      }
    }
  }
}
