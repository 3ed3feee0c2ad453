package muffin.testkit.values;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import org.jspecify.annotations.Nullable;

/** Walks a value together with its type. */
public final class Parts {
  /** A value, or part of one, whose serde is the provider's own code. */
  public record Custom(String path, CType<?> type, Object value, OptionalLong count) {
    /** How many bytes it has in place. */
    public long size() {
      return type.shape() instanceof ArrayShape array && array.isFlexible()
          ? count.orElse(0) * array.element().size()
          : type.size();
    }
  }

  private Parts() {}

  public static List<Custom> custom(CType<?> type, Object value) {
    List<Custom> found = new ArrayList<>();
    collect(new Custom("", type, value, OptionalLong.empty()), found);
    return found;
  }

  private static void collect(
      String path, CType<?> type, @Nullable Object value, OptionalLong count, List<Custom> found) {
    if (value != null) {
      collect(new Custom(path, type, value, count), found);
    }
  }

  private static void collect(Custom part, List<Custom> found) {
    String path = part.path();
    Object value = part.value();
    switch (part.type().serde()) {
      case Serde.InMemory<?> _, Serde.BehindPointer<?> _ -> found.add(part);
      case Serde.Mapped<?> mapped ->
          collect(path, mapped.base(), Handles.call(mapped.toC(), value), part.count(), found);
      case Serde.Struct<?> struct -> {
        for (Serde.Part member : struct.parts()) {
          collect(
              path + "." + member.member().name(),
              member.type(),
              get(member, value),
              count(struct, member, value),
              found);
        }
      }
      case Serde.Elements<?> elements -> collectElements(path, elements.element(), value, found);
      case Serde.Buffered<?> buffered ->
          collectElements(path, buffered.element().type(), value, found);
      case Serde.Indirect<?> indirect ->
          collect(path, indirect.target().type(), value, part.count(), found);
      case Serde.Cell<?> cell ->
          collect(path, cell.target(), ((Ref<?>) value).get(), part.count(), found);
      case Serde.Scalar<?> _, Serde.Segment _, Serde.Pointer<?> _, Serde.FunctionPointer<?> _ -> {}
    }
  }

  private static void collectElements(
      String path, CType<?> element, Object array, List<Custom> found) {
    for (int i = 0; i < Array.getLength(array); i++) {
      collect(path + "[" + i + "]", element, Array.get(array, i), OptionalLong.empty(), found);
    }
  }

  /** The size of a value, with the elements of a flexible array member. */
  public static long extent(CType<?> type, @Nullable Object value) {
    if (value == null
        || !(type.shape() instanceof StructShape shape)
        || shape.members().stream()
            .noneMatch(
                member -> member.shape() instanceof ArrayShape array && array.isFlexible())) {
      return type.size();
    }
    if (type.serde() instanceof Serde.Mapped<?> mapped) {
      return extent(mapped.base(), Handles.call(mapped.toC(), value));
    }
    if (type.serde() instanceof Serde.Struct<?> struct && !struct.parts().isEmpty()) {
      Serde.Part last = struct.parts().getLast();
      if (last.type().shape() instanceof ArrayShape array && array.isFlexible()) {
        return Math.max(
            type.size(),
            last.member().offset() + count(struct, last, value).orElse(0) * array.element().size());
      }
    }
    return type.size();
  }

  /** The bytes of a shape that hold addresses, which differ from one write to the next. */
  public static BitSet pointerBytes(Shape shape) {
    return pointerBytes(shape, shape.size());
  }

  /** The same for a value whose flexible array makes it this long. */
  public static BitSet pointerBytes(Shape shape, long extent) {
    BitSet bytes = new BitSet();
    markPointers(shape, 0, extent, bytes);
    return bytes;
  }

  private static void markPointers(Shape shape, long offset, long extent, BitSet bytes) {
    switch (shape) {
      case PointerShape _ -> bytes.set((int) offset, (int) (offset + shape.size()));
      case StructShape struct ->
          struct
              .members()
              .forEach(
                  member -> markPointers(member.shape(), offset + member.offset(), extent, bytes));
      case ArrayShape array when !(array.element() instanceof ScalarShape) -> {
        long length =
            array.isFlexible()
                ? (extent - offset) / Math.max(1, array.element().size())
                : array.length();
        for (long i = 0; i < length; i++) {
          markPointers(array.element(), offset + i * array.element().size(), extent, bytes);
        }
      }
      default -> {}
    }
  }

  static @Nullable Object get(Serde.Part part, Object struct) {
    return Handles.callWith(part.getter(), List.of(struct));
  }

  /** The sibling that holds the number of a member's elements. */
  static Optional<Serde.Part> counter(Serde.Struct<?> struct, Serde.Part part) {
    return part.type().usage().count().orElse(null) instanceof Usage.MemberCount(String name)
        ? struct.parts().stream()
            .filter(sibling -> sibling.member().name().equals(name))
            .findFirst()
        : Optional.empty();
  }

  private static OptionalLong count(Serde.Struct<?> struct, Serde.Part part, Object value) {
    return counter(struct, part).stream()
        .mapToLong(
            counter -> Integers.bitsOf(counter.type(), Objects.requireNonNull(get(counter, value))))
        .findFirst();
  }

  @SuppressWarnings("unchecked") // The value was made for this type.
  static <T> boolean isAllZero(CType<T> type, Object value) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment bytes = arena.allocate(type.size(), type.alignment());
      type.write(bytes, 0, (T) value, arena);
      return bytes.mismatch(arena.allocate(type.size())) < 0;
    }
  }
}
