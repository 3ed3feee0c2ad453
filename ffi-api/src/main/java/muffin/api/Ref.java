package muffin.api;

import org.jspecify.annotations.Nullable;

/**
 * C's {@code T *} as an out or in-out parameter. C gets a pointer to a copy of the value, or to
 * zeros if there is none, and what it leaves there is the new value. It needs no session, can be
 * reused, and is not safe to share between threads.
 *
 * @param <T> the Java type of the value
 */
public final class Ref<T> {
  private static final byte EMPTY = 0;
  private static final byte OBJECT = 1;
  private static final byte BYTE = 2;
  private static final byte SHORT = 3;
  private static final byte INT = 4;
  private static final byte LONG = 5;
  private static final byte FLOAT = 6;
  private static final byte DOUBLE = 7;

  // Numbers are kept as bits, so that a call does not box them.
  private byte kind;
  private long bits;
  private @Nullable T value;

  private Ref() {}

  /**
   * {@return a cell for C to fill}
   *
   * @param <T> the Java type of the value
   */
  public static <T> Ref<T> empty() {
    return new Ref<>();
  }

  /**
   * {@return a cell that C reads, and may change}
   *
   * @param <T> the Java type of the value
   * @param value the value; {@code null} for a null pointer
   */
  public static <T> Ref<T> of(@Nullable T value) {
    Ref<T> ref = new Ref<>();
    ref.set(value);
    return ref;
  }

  /** {@return whether neither Java nor a call has given it a value} */
  public boolean isEmpty() {
    return kind == EMPTY;
  }

  /** {@return the value; {@code null} for a null pointer, or if it is empty} */
  @SuppressWarnings("unchecked") // A number is stored only for its own box.
  public @Nullable T get() {
    return switch (kind) {
      case BYTE -> (T) Byte.valueOf((byte) bits);
      case SHORT -> (T) Short.valueOf((short) bits);
      case INT -> (T) Integer.valueOf((int) bits);
      case LONG -> (T) Long.valueOf(bits);
      case FLOAT -> (T) Float.valueOf(Float.intBitsToFloat((int) bits));
      case DOUBLE -> (T) Double.valueOf(Double.longBitsToDouble(bits));
      default -> value;
    };
  }

  /**
   * Replaces the value.
   *
   * @param value the value; {@code null} for a null pointer
   */
  public void set(@Nullable T value) {
    this.kind = OBJECT;
    this.value = value;
  }

  /** {@return the value of a {@code Ref<Byte>}, unboxed} */
  public byte getByte() {
    return kind == BYTE ? (byte) bits : boxed(Byte.class);
  }

  /** {@return the value of a {@code Ref<Short>}, unboxed} */
  public short getShort() {
    return kind == SHORT ? (short) bits : boxed(Short.class);
  }

  /** {@return the value of a {@code Ref<Integer>}, unboxed} */
  public int getInt() {
    return kind == INT ? (int) bits : boxed(Integer.class);
  }

  /** {@return the value of a {@code Ref<Long>}, unboxed} */
  public long getLong() {
    return kind == LONG ? bits : boxed(Long.class);
  }

  /** {@return the value of a {@code Ref<Float>}, unboxed} */
  public float getFloat() {
    return kind == FLOAT ? Float.intBitsToFloat((int) bits) : boxed(Float.class);
  }

  /** {@return the value of a {@code Ref<Double>}, unboxed} */
  public double getDouble() {
    return kind == DOUBLE ? Double.longBitsToDouble(bits) : boxed(Double.class);
  }

  /**
   * Replaces the value of a {@code Ref<Byte>}, with no boxing.
   *
   * @param number the value
   */
  public void setByte(byte number) {
    store(BYTE, number);
  }

  /**
   * Replaces the value of a {@code Ref<Short>}, with no boxing.
   *
   * @param number the value
   */
  public void setShort(short number) {
    store(SHORT, number);
  }

  /**
   * Replaces the value of a {@code Ref<Integer>}, with no boxing.
   *
   * @param number the value
   */
  public void setInt(int number) {
    store(INT, number);
  }

  /**
   * Replaces the value of a {@code Ref<Long>}, with no boxing.
   *
   * @param number the value
   */
  public void setLong(long number) {
    store(LONG, number);
  }

  /**
   * Replaces the value of a {@code Ref<Float>}, with no boxing.
   *
   * @param number the value
   */
  public void setFloat(float number) {
    store(FLOAT, Float.floatToRawIntBits(number));
  }

  /**
   * Replaces the value of a {@code Ref<Double>}, with no boxing.
   *
   * @param number the value
   */
  public void setDouble(double number) {
    store(DOUBLE, Double.doubleToRawLongBits(number));
  }

  private void store(byte kind, long bits) {
    this.kind = kind;
    this.bits = bits;
  }

  private <N> N boxed(Class<N> box) {
    Object held = get();
    if (held == null || !box.isInstance(held)) {
      throw notA(box);
    }
    return box.cast(held);
  }

  private RuntimeException notA(Class<?> box) {
    return isEmpty()
        ? new IllegalStateException("the Ref is empty. Pass it to a call, or set it, first.")
        : new IllegalArgumentException(
            "the Ref holds " + get() + ", which is not of type " + box.getSimpleName());
  }

  @Override
  public String toString() {
    return isEmpty() ? "Ref.empty" : "Ref[" + get() + "]";
  }
}
