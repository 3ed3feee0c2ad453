package muffin.core.valist;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.NoSuchElementException;
import muffin.api.CType;
import muffin.api.Encoder;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.core.abi.Abis;
import org.jspecify.annotations.Nullable;

/** A list of Java values, each a pointer or a scalar of up to 8 bytes. */
public final class JavaArguments implements VaArguments {

  /** A value and the type that it is passed as. */
  public record Typed(CType<?> type, @Nullable Object value) {
    @SuppressWarnings("unchecked") // The type was found from the value's class.
    CType<Object> anyType() {
      return (CType<Object>) type;
    }
  }

  private final List<Typed> values;
  private int position;

  /** Holds the text that {@link #next} gave out pointers to. */
  private @Nullable Arena arena;

  /** Starts at the first of these values. */
  public JavaArguments(List<Typed> values) {
    this.values = List.copyOf(values);
  }

  @Override
  public <T> @Nullable T next(CType<T> type) {
    if (position == values.size()) {
      throw new NoSuchElementException(
          "all " + values.size() + " values of this va_list have been read");
    }
    Typed next = values.get(position);
    Shape held = Promotions.of(next.type().shape());
    if (!isAlike(held, Promotions.of(type.shape()))) {
      throw new IllegalArgumentException(
          "value " + position + " of this va_list is passed as " + held + ", not as " + type);
    }
    if (arena == null) {
      arena = Arena.ofAuto();
    }
    MemorySegment slot = arena.allocate(JAVA_LONG);
    next.anyType().write(slot, 0, next.value(), arena);
    Promotions.widen(next.type().shape(), slot, 0);
    position++;
    return Promotions.read(type, slot);
  }

  /** {@return a failure that names the value which caused it} */
  public static IllegalArgumentException at(int index, RuntimeException cause) {
    return new IllegalArgumentException(
        "value " + index + " of the va_list: " + cause.getMessage(), cause);
  }

  /** Whether {@code va_arg} may read one as the other. */
  private static boolean isAlike(Shape held, Shape wanted) {
    if (held instanceof ScalarShape one && wanted instanceof ScalarShape other) {
      return one.size() == other.size()
          && (one.kind() == ScalarShape.Kind.FLOATING)
              == (other.kind() == ScalarShape.Kind.FLOATING);
    }
    return held instanceof PointerShape && wanted instanceof PointerShape;
  }

  @Override
  public VaArguments copy() {
    JavaArguments copy = new JavaArguments(values);
    copy.position = position;
    return copy;
  }

  @Override
  public long encode(Encoder encoder) {
    MemorySegment memory = encoder.memory();
    // A slot to spare keeps the address of an empty list from being NULL.
    long start = encoder.allocate((values.size() - position + 1L) * Long.BYTES, Long.BYTES);
    long slot = start;
    for (int i = position; i < values.size(); i++, slot += Long.BYTES) {
      Typed next = values.get(i);
      memory.set(JAVA_LONG, slot, 0);
      try {
        encoder.write(next.anyType(), memory, slot, next.value());
      } catch (IllegalArgumentException e) {
        throw at(i, e);
      }
      Promotions.widen(next.type().shape(), memory, slot);
    }
    return Abis.current().vaListOver(memory, start).encode(encoder);
  }

  @Override
  public String toString() {
    return "VaList" + values.stream().skip(position).map(Typed::value).toList();
  }
}
