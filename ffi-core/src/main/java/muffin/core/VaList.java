package muffin.core;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.View;
import muffin.api.shape.OpaqueShape;
import muffin.core.error.BindingException;
import muffin.core.runtime.VariadicArguments;
import muffin.core.type.Types;
import muffin.core.valist.BorrowedArguments;
import muffin.core.valist.JavaArguments;
import muffin.core.valist.VaArguments;
import org.jspecify.annotations.Nullable;

/**
 * C's {@code va_list}, as a parameter of a function or a callback.
 *
 * <p>A list has a position, which each {@code next} method moves on. Passing a list to C gives C
 * the values from that position on and does not move it, so one list may be passed many times, and
 * from many threads while none of them reads it.
 *
 * <p>A list that a callback receives belongs to that call: on another thread, or once the callback
 * has returned, it and its copies throw {@link IllegalStateException}. C does not say how many
 * values it holds or of what types. As with {@code va_arg}, reading too many, or the wrong type, is
 * undefined. A list from {@link #of} knows both: it throws {@link java.util.NoSuchElementException}
 * at its end, and {@link IllegalArgumentException} for the wrong type.
 */
public final class VaList {
  private final VaArguments arguments;

  private VaList(VaArguments arguments) {
    this.arguments = arguments;
  }

  /**
   * {@return a list of values, with C's promotions} They are copied to native memory afresh for
   * each call that the list is passed to, and not copied back.
   *
   * @param values what {@link TypeRegistry#standard} passes as a number or a pointer: boxed
   *     primitives, strings, enums, handles, segments, {@link Ptr}s, {@link View}s and nulls
   * @throws IllegalArgumentException if a value is of another kind
   */
  public static VaList of(@Nullable Object @Nullable ... values) {
    List<JavaArguments.Typed> typed = new ArrayList<>();
    for (Object value : VariadicArguments.orOneNull(values)) {
      try {
        typed.add(new JavaArguments.Typed(typeOf(value), value));
      } catch (IllegalArgumentException | BindingException e) {
        throw JavaArguments.at(typed.size(), e);
      }
    }
    return new VaList(new JavaArguments(typed));
  }

  private static CType<?> typeOf(@Nullable Object value) {
    if (value instanceof Ref<?> || (value != null && value.getClass().isArray())) {
      throw new IllegalArgumentException(
          "what C writes to an array or a Ref would be lost. Pass a Ptr or a MemorySegment.");
    }
    CType<?> type = VariadicArguments.typeOfValue(value, TypeRegistry.standard().resolver());
    if (!Types.isCarried(type)) {
      throw new IllegalArgumentException(
          type.shape().declare("")
              + " is neither a pointer nor a number of up to 8 bytes. Pass a Ptr to it.");
    }
    return type;
  }

  /** {@return the type of a {@code va_list} parameter, for a function that is described as data} */
  public static CType<VaList> type() {
    return Passing.TYPE;
  }

  /** {@return the next value, an {@code int} or anything narrower} */
  public int nextInt() {
    return Objects.requireNonNull(next(CTypes.INT));
  }

  /** {@return the next value, a 64-bit integer} */
  public long nextLong() {
    return Objects.requireNonNull(next(CTypes.LONG));
  }

  /** {@return the next value, a {@code double} or a {@code float}} */
  public double nextDouble() {
    return Objects.requireNonNull(next(CTypes.DOUBLE));
  }

  /** {@return the next value, a pointer to UTF-8 text; {@code null} for NULL} */
  public @Nullable String nextString() {
    return next(String.class);
  }

  /** {@return the next value, a pointer; {@link MemorySegment#NULL} for NULL} */
  public MemorySegment nextPointer() {
    return Objects.requireNonNull(next(CTypes.SEGMENT));
  }

  /**
   * {@return the same as {@link #next(CType)}, for the type that the standard registry gives}
   *
   * @param <T> the Java type
   * @param type its class
   */
  public <T> @Nullable T next(Class<T> type) {
    return next(TypeRegistry.standard().of(type));
  }

  /**
   * {@return the next value; {@code null} for NULL} A type that C promotes is read as the wider
   * one, and narrowed.
   *
   * @param <T> the Java type
   * @param type its type, which may be a struct by value
   */
  public <T> @Nullable T next(CType<T> type) {
    return arguments.next(type);
  }

  /** {@return a list at this position that moves on its own, as {@code va_copy} gives} */
  public VaList copy() {
    return new VaList(arguments.copy());
  }

  /** {@return a description, which reads no value from C} */
  @Override
  public String toString() {
    return arguments.toString();
  }

  /** On every platform, a {@code va_list} parameter is in fact a pointer. */
  private record Passing() implements Serde.BehindPointer<VaList> {
    static final CType<VaList> TYPE =
        CTypes.behindPointer(VaList.class, OpaqueShape.VOID, new Passing()).withName("va_list");

    @Override
    public long encode(VaList list, Encoder encoder) {
      return list.arguments.encode(encoder);
    }

    @Override
    public VaList decode(long address, Decoder decoder) {
      return new VaList(BorrowedArguments.at(address, decoder));
    }
  }
}
