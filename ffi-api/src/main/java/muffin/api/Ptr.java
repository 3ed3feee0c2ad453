package muffin.api;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * C's {@code T *}: a run of elements in native memory. Only Muffin implements it.
 *
 * <p>Every access is checked against {@link #count} and fails once the memory's session is closed.
 * A pointer from C covers one element until {@link #withCount} says more. NULL is {@code null}. Two
 * pointers are equal if their addresses are.
 *
 * @param <T> the Java type of the elements
 */
public interface Ptr<T> {

  /** {@return a copy of the first element} */
  default @Nullable T get() {
    return get(0);
  }

  /**
   * {@return a copy of an element}
   *
   * @param index its position
   */
  @Nullable T get(long index);

  /**
   * Writes the first element, as {@link #set(long, Object)} does.
   *
   * @param value the new value
   */
  default void set(@Nullable T value) {
    set(0, value);
  }

  /**
   * Writes an element. Its strings and callbacks go in this pointer's session; memory from C has
   * none, and refuses them until it is given one by {@link #in}. If it throws, the memory is as it
   * was.
   *
   * @param index its position
   * @param value the new value
   */
  void set(long index, @Nullable T value);

  /**
   * Replaces the first element with a function of it. It is not atomic.
   *
   * @param change takes the old value, and returns the new
   */
  default void update(UnaryOperator<@Nullable T> change) {
    set(change.apply(get()));
  }

  /** {@return the number of elements} */
  long count();

  /**
   * {@return a pointer to the same address, with another number of elements}
   *
   * @param count the number. For memory from C it is taken on trust.
   * @throws IndexOutOfBoundsException if it is negative, or more than the memory is known to hold
   */
  Ptr<T> withCount(long count);

  /**
   * {@return a pointer to some of the elements}
   *
   * @param from the position of the first
   * @param count how many
   */
  Ptr<T> slice(long from, long count);

  /**
   * {@return a pointer to the same bytes as another type}
   *
   * @param <U> the new Java type
   * @param type its class
   * @throws IllegalArgumentException if the address is misaligned for it
   */
  <U> Ptr<U> cast(Class<U> type);

  /**
   * {@return the same as {@link #cast(Class)}}
   *
   * @param <U> the new Java type
   * @param type the new type
   */
  <U> Ptr<U> cast(CType<U> type);

  /**
   * {@return a pointer to a member of the first element: {@code &p->name}}
   *
   * @param <U> the member's Java type
   * @param name the member's name, or names joined by dots
   * @param type the member's class or, for an inline array, its elements' class
   */
  <U> Ptr<U> field(String name, Class<U> type);

  /**
   * {@return a pointer to a member of the first element, as any type that fits in it}
   *
   * @param <U> the Java type
   * @param name the member's name, or names joined by dots
   * @param type the type
   */
  <U> Ptr<U> field(String name, CType<U> type);

  /**
   * {@return the first element, to be read and written in place}
   *
   * @param <V> the view's type
   * @param type an interface with getters and setters that are named as the members are
   */
  <V extends View<T>> V view(Class<V> type);

  /**
   * {@return the elements as a multi-dimensional array whose first dimension is open}
   *
   * @param dimensions the other dimensions: 10 and 20 for {@code T[][10][20]}
   */
  default Grid<T> grid(long... dimensions) {
    return new Grid<>(this, dimensions);
  }

  /** {@return the elements, each read when the stream reaches it} */
  default Stream<@Nullable T> stream() {
    return LongStream.range(0, count()).<@Nullable T>mapToObj(this::get);
  }

  /**
   * {@return a new array of all the elements}
   *
   * @param <A> the array type
   * @param arrayType its class, such as {@code int[].class}
   */
  <A> A toArray(Class<A> arrayType);

  /**
   * Writes an array over the first elements. If it throws, the memory is as it was.
   *
   * @param array an array of the elements' Java type, such as an {@code int[]}
   */
  void copyFrom(Object array);

  /**
   * {@return the UTF-8 text of a {@code Ptr<Byte>}, up to its NUL} A pointer from C with no stated
   * count is read past its one element; any other stays within its count.
   *
   * @throws IllegalArgumentException if the elements are not bytes, or the text is not UTF-8
   * @throws IndexOutOfBoundsException if there is no NUL within the count
   */
  String string();

  /**
   * {@return the same as {@link #string()}, for text of a known size, which may contain NUL}
   *
   * @param byteCount its size
   * @throws IndexOutOfBoundsException if that is negative, or beyond the count
   */
  String string(long byteCount);

  /**
   * {@return the same memory, with a session for the strings and callbacks that are written to it}
   *
   * @param session the session, or any arena
   */
  Ptr<T> in(Arena session);

  /** {@return the type of the elements} */
  CType<T> type();

  /** {@return the bytes of the elements} */
  MemorySegment segment();

  /** {@return the address of the first element} */
  default long address() {
    return segment().address();
  }
}
