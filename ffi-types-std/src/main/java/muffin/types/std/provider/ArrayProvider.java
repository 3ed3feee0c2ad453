package muffin.types.std.provider;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Pointee;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.Length;
import muffin.api.annotation.NullTerminated;
import muffin.api.shape.ArrayShape;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Aligned;

/** A Java array: inline, flexible, or copied behind a pointer. */
public final class ArrayProvider extends StandardProvider {
  public ArrayProvider() {
    super("array");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    Class<?> type = request.rawType();
    if (!type.isArray()) {
      return Optional.empty();
    }
    Serde.Direction direction = Directions.take(request);
    boolean isFlexible = request.take(Flexible.class).isPresent();
    boolean isTerminated = request.take(NullTerminated.class).isPresent();
    Usage.Count count = Counts.take(request);
    boolean isCopied = request.place() == TypeRequest.Place.PARAMETER;
    long alignment = isCopied ? Records.alignment(request.take(Aligned.class).orElse(null)) : 0;
    // Where something else gives the first dimension, @Length is left to the rows.
    boolean hasOpenRows =
        (isFlexible && type.componentType() == String.class)
            || ((isFlexible || count != null) && type.componentType().isArray());
    Length length = hasOpenRows ? null : request.take(Length.class).orElse(null);
    if ((length != null && (isFlexible || isTerminated || count != null))
        || (isFlexible && isTerminated)) {
      throw new IllegalArgumentException(
          "the array's length is given twice. Keep one of @Length, @NullTerminated, and @CountedBy with or without @Flexible.");
    }
    if (length != null) {
      return Optional.of(fixed(request, length.value(), direction, alignment));
    }
    if (isFlexible) {
      Counts.checkFlexible(request);
      return Optional.of(
          Counts.counted(
              CTypes.array(type, request.element().resolve(), ArrayShape.FLEXIBLE), count));
    }
    if (count == null && !isTerminated && request.place() != TypeRequest.Place.PARAMETER) {
      throw new IllegalArgumentException(
          "the length of this array is unknown. Use @Length(n) for a fixed one, @CountedBy or @NullTerminated for a pointer, @Flexible @CountedBy for a flexible member, or a Ptr.");
    }
    return Optional.of(
        Counts.counted(
            buffer(
                type,
                aligned(elements(request, direction), alignment),
                direction,
                OptionalInt.empty(),
                isTerminated),
            count));
  }

  /**
   * Rows of no known length are pointers, as in {@code int **}. C cannot say how long they end up.
   */
  private static Pointee<?> elements(TypeRequest request, Serde.Direction direction) {
    TypeRequest row = request.element();
    if (!row.rawType().isArray()
        || request.place() != TypeRequest.Place.PARAMETER
        || row.peek(Length.class).isPresent()
        || row.peek(NullTerminated.class).isPresent()) {
      return row.pointee();
    }
    if (direction != Serde.Direction.IN) {
      throw new IllegalArgumentException(
          "rows of unknown length cannot be copied back. Add @In for pointers to rows, or @Length for rows that lie side by side.");
    }
    return CTypes.buffer(row.rawType(), row.element().pointee(), direction);
  }

  private static CType<?> fixed(
      TypeRequest request, int[] lengths, Serde.Direction direction, long alignment) {
    if (lengths.length == 0 || lengths[0] < 0) {
      throw new IllegalArgumentException(
          "an array cannot have the length " + Arrays.toString(lengths));
    }
    TypeRequest element = request.element();
    if (lengths.length > 1) {
      element = element.with(new RowLength(Arrays.copyOfRange(lengths, 1, lengths.length)));
    }
    return request.place() == TypeRequest.Place.MEMORY
        ? CTypes.array(request.rawType(), element.resolve(), lengths[0])
        : buffer(
            request.rawType(),
            aligned(element.pointee(), alignment),
            direction,
            OptionalInt.of(lengths[0]),
            false);
  }

  /** A copy starts where its first element may. */
  private static Pointee<?> aligned(Pointee<?> element, long alignment) {
    if (alignment == 0) {
      return element;
    }
    if (!(element instanceof CType<?> type)) {
      throw new IllegalArgumentException(
          "@Aligned cannot apply to an array of a type that leads back here. Put it on the record.");
    }
    CType<?> raised = type.withAlignment(alignment);
    return alignment > type.alignment() ? raised : type;
  }

  private static <A> CType<A> buffer(
      Class<A> type,
      Pointee<?> element,
      Serde.Direction direction,
      OptionalInt length,
      boolean isTerminated) {
    return CTypes.buffer(type, new Serde.Buffered<>(element, direction, length, isTerminated));
  }
}
